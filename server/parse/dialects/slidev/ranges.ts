/** Tells whether a number is in a list such as `2,4-6,9-`. */
export function isInRanges(ranges: string, number: number): boolean {
  return Array.from(ranges.matchAll(/(\d+)(?:\s*(-)\s*(\d*))?/g)).some(
    ([, from, dash, to]) => number >= Number(from) && number <= Number(dash ? to || Infinity : from),
  );
}
