import assert from "node:assert/strict";
import fc from "fast-check";

/** The server allows a page this long. The inputs here are small, so one that takes as long is stuck. */
const MAX_SECONDS = 2;

export interface FuzzOptions extends Pick<fc.Parameters, "seed" | "numRuns" | "interruptAfterTimeLimit"> {
  onCase?(input: unknown): void;
}

/** Resolves to the number of cases tried, and to a report on the smallest failing case. */
export type Fuzzer = (options: FuzzOptions) => Promise<{ cases: number; failure?: string }>;

export function createFuzzer<Input>(
  inputs: fc.Arbitrary<Input>,
  check: (input: Input) => void | Promise<void>,
): Fuzzer {
  return async ({ onCase, ...parameters }) => {
    const property = fc.asyncProperty(inputs, async (input) => {
      onCase?.(input);
      const isQuick = async () => {
        const before = process.cpuUsage();
        await check(input);
        return process.cpuUsage(before).user < MAX_SECONDS * 1e6;
      };
      // The first case that needs a library also loads it.
      assert((await isQuick()) || (await isQuick()), `It took more than ${MAX_SECONDS} s`);
    });
    const { numRuns: cases, failed, counterexample, errorInstance } = await fc.check(property, parameters);
    if (!failed) return { cases };
    const cause = errorInstance instanceof Error ? errorInstance.stack : String(errorInstance);
    return { cases, failure: `${JSON.stringify(counterexample?.[0])}\n${cause}` };
  };
}

/** Generates text mostly from these pieces, with an occasional arbitrary character. */
export function arbitraryText(pieces: readonly string[], maxLength = 30): fc.Arbitrary<string> {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...pieces), weight: 20 },
    { arbitrary: fc.string({ unit: "binary", maxLength: 1 }), weight: 1 },
  );
  return fc.array(piece, { maxLength, size: "max" }).map((parts) => parts.join(""));
}

/** Returns the result, or undefined if the work throws the expected error. Any other error counts as a crash. */
export async function unlessRejected<Result>(
  expectedError: abstract new (...args: never[]) => Error,
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof expectedError) return undefined;
    throw error;
  }
}
