import { expect, test } from "vitest";
import { pathInside } from "../../server/util/path-inside.ts";

test.each([
  ["/a/b", ""],
  ["/a/b/c/d.txt", "c/d.txt"],
  ["/a/b/..c", "..c"],
  ["/a/b/c/../d", "d"],
  ["/a/bc", undefined],
  ["/a", undefined],
  ["/a/b/../c", undefined],
])("from /a/b, %s is at %s", (file, path) => {
  expect(pathInside("/a/b", file)).toBe(path);
});
