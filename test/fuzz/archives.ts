import assert from "node:assert/strict";
import { posix, win32 } from "node:path";
import { splitArchive } from "../../server/protocol/txtar.ts";
import { CannotRunError } from "../../server/sandbox/errors.ts";
import { arbitraryText, createFuzzer, unlessRejected } from "./fuzzer.ts";

const pieces = [
  ..."aAb./\\: \n\ré",
  "\n-- ",
  "\n-- ",
  " --\n",
  " --\n",
  " --",
  "\n-- a --\n",
  "\n-- b/a --\r\n",
  "..",
  "NUL",
];

export const archives = createFuzzer(arbitraryText(pieces, 16), async (body) => {
  const files = await unlessRejected(CannotRunError, () => splitArchive(body, "first"));
  if (!files) return;
  const joined = Array.from(files, ([name, text]) => (name === "first" ? text : `-- ${name} --\n${text}`)).join("");
  assert.equal(joined.replace(/\s/g, ""), body.replace(/\s/g, ""));
  for (const name of files.keys()) {
    assert.equal(posix.resolve("/in", name), `/in/${name}`);
    assert.equal(win32.resolve("C:\\in", name), `C:\\in\\${name.replaceAll("/", "\\")}`);
  }
});
