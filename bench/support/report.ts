export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? Number.NaN;
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

type Target = { atLeast: number } | { atMost: number };

/** Prints a figure beside its target. A miss makes the benchmark end with status 1. */
export function report(name: string, value: number, unit: string, target?: Target, detail = ""): void {
  const isMet = !target || ("atLeast" in target ? value >= target.atLeast : value <= target.atMost);
  const goal = target && ("atLeast" in target ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`);
  const figure = Number.isInteger(value) || value >= 100 ? value.toFixed(0) : value.toPrecision(3);
  const verdict = goal ? `${isMet ? "met   " : "MISSED"} ${goal}` : "";
  console.log(`${name.padEnd(58)}${`${figure}${unit}`.padStart(10)}  ${verdict.padEnd(14)} ${detail}`.trimEnd());
  if (!isMet) process.exitCode = 1;
}

/** Returns the median of each measurement. They take turns, so that a busy moment affects all of them equally. */
export async function measureInTurns(rounds: number, measurements: (() => Promise<number>)[]): Promise<number[]> {
  const results = measurements.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, measure] of measurements.entries()) results[index]?.push(await measure());
  return results.map(median);
}
