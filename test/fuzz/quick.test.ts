import { expect, test } from "vitest";
import { fuzzers } from "./fuzzers.ts";

const options = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) };

test.each(fuzzers)("%s", async (_, fuzzer) => expect(await fuzzer(options)).toEqual({ cases: options.numRuns }));
