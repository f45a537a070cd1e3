import { expect, test, vi } from "vitest";
import { ContentRoot } from "../../server/content/content-root.ts";
import { createTempFolder } from "../support/folder.ts";

const shortNames = vi.hoisted(() => ["TALK~1.SLI", "ENV~1", "GIT~1"]);

// An NTFS drive under Linux opens a file by its short name, but lists only the long one.
vi.mock("node:fs", async (importOriginal) => {
  const fs = await importOriginal();
  return { ...fs, readdirSync: (...args) => fs.readdirSync(...args).filter((name) => !shortNames.includes(name)) };
});

test("a short name of NTFS is refused, and a file that really has such a name is not", () => {
  const paths = ["TALK~1.SLI", "sub/ENV~1", "GIT~1/config", "photo~1.png", "v~2/a.txt"];
  const root = new ContentRoot(createTempFolder(Object.fromEntries(paths.map((path) => [path, ""]))));
  expect(paths.filter((path) => root.find(path))).toEqual(paths.slice(3));
});
