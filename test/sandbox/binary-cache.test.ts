import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BinaryCache } from "../../server/sandbox/binary-cache.ts";
import { createTempFolder } from "../support/folder.ts";

const binaryOf = (megabytes, text) => Buffer.alloc(megabytes * 2 ** 20, text);

test("a large program comes back whole from a file that has no name, and a small one from memory", () => {
  const folder = createTempFolder();
  const cache = new BinaryCache(folder);
  const [large, small] = [binaryOf(2, "large"), binaryOf(0.25, "small")];
  cache.set("large", large);
  cache.set("small", small);
  large.fill(0);
  expect(cache.get("large").equals(binaryOf(2, "large"))).toBe(true);
  expect(cache.get("small") === small).toBe(true);
  expect(readdirSync(folder)).toEqual([]);
  cache.clear();
  expect(cache.get("large")).toBeUndefined();
});

test("where no file can be written, a large program stays in memory", () => {
  const file = join(createTempFolder(), "file");
  writeFileSync(file, "");
  const [cache, large] = [new BinaryCache(join(file, "cache")), binaryOf(2, "large")];
  cache.set("large", large);
  expect(cache.get("large") === large).toBe(true);
});
