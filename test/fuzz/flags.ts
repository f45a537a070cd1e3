import assert from "node:assert/strict";
import fc from "fast-check";
import { type Flags, parseCount, parseDuration, parseFlags, UsageError } from "../../server/cli/flags/parse.ts";
import { arbitraryText, createFuzzer, unlessRejected } from "./fuzzer.ts";

const known = {
  on: { kind: "switch", help: "" },
  one: { kind: "text", value: "", help: "" },
  many: { kind: "texts", value: "", help: "" },
  pick: { kind: "choice", choices: ["a", "b"], help: "" },
} as const satisfies Flags;

const pieces = [..."--==ah \n019.ms", "-on", "-one", "-many", "-pick", "false", "__proto__", "constructor", "e9"];
const words = fc.array(arbitraryText(pieces, 4), { maxLength: 6 });

export const flags = createFuzzer(fc.tuple(words, words), async ([args, operands]) => {
  const parsed = await unlessRejected(UsageError, () => parseFlags(known, args));
  assert(Object.keys(parsed?.values ?? {}).every((name) => Object.hasOwn(known, name)));
  for (const arg of args) {
    for (const read of [() => parseDuration("a", arg, 1), () => parseCount("a", arg)]) {
      const number = await unlessRejected(UsageError, read);
      assert(number === undefined || (number > 0 && Number.isFinite(number)));
    }
  }

  const written = args.flatMap((value, index) => (index % 2 ? [`--many=${value}`] : ["-many", value]));
  const again = parseFlags(known, [...written, "--", ...operands]);
  assert.deepEqual([again.values.many ?? [], again.operands], [args, operands]);
});
