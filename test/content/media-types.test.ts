import { expect, test } from "vitest";
import { mediaTypeOf } from "../../server/content/media-types.ts";

const [text, binary] = [Buffer.from("package main\n"), Buffer.from([0x47, 0, 1])];

test.each([
  ["main.go", text, "text/plain; charset=utf-8"],
  ["main.ts", text, "text/plain; charset=utf-8"],
  ["clip.ts", binary, "video/mp2t"],
  ["A.CSS", text, "text/css; charset=utf-8"],
  ["a.mjs", text, "text/javascript; charset=utf-8"],
  ["a.svg", text, "image/svg+xml"],
  ["a.wasm", binary, "application/wasm"],
  ["png", binary, "application/octet-stream"],
])("%s with %o is %s", (file, bytes, type) => {
  expect(mediaTypeOf(file, bytes)).toBe(type);
});
