import { chmodSync, existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CodeCache } from "../../server/loader/code-cache.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

const source = "(function () { return 6 * 7; })";

/** Runs the script as a new start would, and tells whether it had to be compiled. */
function start(folder) {
  const cache = new CodeCache(folder);
  expect(cache.compile("answer.js", source, "answer.js").runInThisContext()()).toBe(42);
  const { hasMissed } = cache;
  cache.save();
  return hasMissed;
}

function createFilledCache() {
  const folder = join(createTempFolder(), "code");
  expect(start(folder)).toBe(true);
  return { folder, file: join(folder, readdirSync(folder)[0]) };
}

test("a second start uses the bytecode of the first, and does not write it again", () => {
  const { folder, file } = createFilledCache();
  const { ino } = statSync(file);
  expect([start(folder), statSync(file).ino, statSync(folder).mode & 0o777]).toEqual([false, ino, 0o700]);
});

test.each([
  ["empty", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, -8)],
  ["changed in one bit", (bytes) => bytes.map((byte, index) => (index === bytes.length - 20 ? byte ^ 1 : byte))],
  ["far too long", (bytes) => Buffer.concat([bytes, Buffer.alloc(100_000)])],
])("a file that is %s is not run, and is replaced", (_, damage) => {
  const { folder, file } = createFilledCache();
  writeFileSync(file, damage(readFileSync(file)));
  expect([start(folder), start(folder)]).toEqual([true, false]);
});

test("a folder that others may write to is not used", () => {
  const { folder } = createFilledCache();
  chmodSync(folder, 0o777);
  expect([start(folder), start(folder)]).toEqual([true, true]);
});

test("a folder that cannot be made does no harm", () => {
  const folder = join(createTempFolder({ file: "" }), "file", "code");
  expect([start(folder), start(folder)]).toEqual([true, true]);
});

test("files of earlier versions go after a month", () => {
  const folder = createTempFolder({ old: "", recent: "" });
  utimesSync(join(folder, "old"), new Date(0), new Date(Date.now() - 31 * 24 * 3_600_000));
  start(folder);
  expect(["old", "recent"].map((name) => existsSync(join(folder, name)))).toEqual([false, true]);
});

test("the program fills the cache, unless NODE_DISABLE_COMPILE_CACHE is set", async () => {
  const folder = createTempFolder();
  const run = (more) => runPresent(["new", "-help"], { env: { ...process.env, XDG_CACHE_HOME: folder, ...more } });
  const uncached = await run({ NODE_DISABLE_COMPILE_CACHE: "1" });
  expect([uncached.status, readdirSync(folder)]).toEqual([0, []]);
  expect([await run(), await run()]).toEqual([uncached, uncached]);
  expect(readdirSync(join(folder, "present", "code")).length).toBeGreaterThan(0);
});
