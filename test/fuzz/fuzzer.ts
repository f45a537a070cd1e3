import assert from "node:assert/strict";
import fc from "fast-check";

/** What the product allows a page. The inputs here are small, so one that needs as much is stuck. */
const MAX_SECONDS = 2;

export interface FuzzOptions extends Pick<fc.Parameters, "seed" | "numRuns" | "interruptAfterTimeLimit"> {
  onCase?(input: unknown): void;
}

/** Resolves to the number of cases tried, and to a report on the smallest that fails. */
export type Fuzzer = (options: FuzzOptions) => Promise<{ cases: number; failure?: string }>;

export function createFuzzer<Input>(
  inputs: fc.Arbitrary<Input>,
  check: (input: Input) => void | Promise<void>,
): Fuzzer {
  return async ({ onCase, ...parameters }) => {
    const property = fc.asyncProperty(inputs, async (input) => {
      onCase?.(input);
      const before = process.cpuUsage();
      await check(input);
      assert(process.cpuUsage(before).user < MAX_SECONDS * 1e6, `It took more than ${MAX_SECONDS} s`);
    });
    const { numRuns: cases, failed, counterexample, errorInstance } = await fc.check(property, parameters);
    if (!failed) return { cases };
    const cause = errorInstance instanceof Error ? errorInstance.stack : String(errorInstance);
    return { cases, failure: `${JSON.stringify(counterexample?.[0])}\n${cause}` };
  };
}

/** Mostly these pieces, with now and then any character at all. */
export function arbitraryText(pieces: readonly string[], maxLength = 30): fc.Arbitrary<string> {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...pieces), weight: 20 },
    { arbitrary: fc.string({ unit: "binary", maxLength: 1 }), weight: 1 },
  );
  return fc.array(piece, { maxLength, size: "max" }).map((parts) => parts.join(""));
}

/** The result, or undefined when it is refused in the way that the product tells its user. Any other error is a crash. */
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
