import assert from "node:assert/strict";
import fc from "fast-check";
import { DocumentError } from "../../server/deck/diagnostics.ts";
import { selectLines } from "../../server/parse/commands/address.ts";
import { arbitraryText, createFuzzer, unlessRejected } from "./fuzzer.ts";

const pieces = [
  ..."////,,+-$#0123 ^.*?|()[]{}\\ab😀",
  "/a/",
  "/^}/",
  "/$/",
  "(?i)",
  "\\b",
  "{2,}",
  "99999999999999999999",
];
const cases = fc.tuple(arbitraryText([..."aab\n\n\n {}\t😀"]), arbitraryText(pieces, 10), fc.nat(), fc.nat());

export const addresses = createFuzzer(cases, async ([text, address, one, other]) => {
  const lines = text.split("\n");
  const span = await unlessRejected(DocumentError, () => selectLines(text, address));
  if (span) assert(span.from >= 0 && span.from <= span.to && span.to <= lines.length, JSON.stringify(span));

  const count = lines.length - (lines.at(-1) ? 0 : 1);
  if (count === 0) return;
  const from = one % count;
  const to = from + 1 + (other % (count - from));
  assert.deepEqual(await selectLines(text, `${from + 1},${to}`), { from, to });
  assert.deepEqual(await selectLines(text, `${from + 1},$`), { from, to: count });
});
