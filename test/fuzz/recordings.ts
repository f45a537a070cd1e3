import assert from "node:assert/strict";
import fc from "fast-check";
import { formatRecordings, parseRecordings, RecordingError } from "../../server/snippets/recording-format.ts";
import { fileEncodings } from "../parse/documents.ts";
import { arbitraryText, createFuzzer, unlessRejected } from "./fuzzer.ts";

const text = arbitraryText(
  [...'a \t\r\n"\\#\0\x1b\x85\u2028\ufeff😀', "\ud83d", "snippet ", "0.1 exit ", "======="],
  8,
);
const at = fc.nat(8_640_000).map((hundredths) => hundredths * 10);
const recording = fc.record({
  label: fc.constantFrom("", "a b.go", "(é)"),
  output: fc.array(fc.record({ at, stream: fc.constantFrom("stdout", "stderr"), text }), { maxLength: 4 }),
  end: fc.oneof(
    fc.record({ at, kind: fc.constant("exit"), status: fc.nat(2 ** 32 - 1) }),
    fc.record({ at, kind: fc.constantFrom("failed", "stopped"), message: text }),
  ),
});
const cases = fc.tuple(fc.array(recording, { maxLength: 3 }), fileEncodings, fc.nat(), fc.nat(9), text);

export const recordings = createFuzzer(cases, async ([runs, { save }, position, cut, inserted]) => {
  const stored = new Map(runs.map((run, index) => [String(index).repeat(20), structuredClone(run)]));
  const written = formatRecordings(stored);
  assert.deepEqual(parseRecordings(save(written).input, "a"), stored);

  const index = position % written.length;
  const damaged = written.slice(0, index) + inserted + written.slice(index + cut);
  const read = await unlessRejected(RecordingError, () => parseRecordings(damaged, "a"));
  if (read) assert.equal(parseRecordings(formatRecordings(read), "a").size, read.size);
});
