/** Reads the value of a `unicode-range` in CSS. Each range includes both of its ends. */
export function parseUnicodeRanges(value: string): { from: number; to: number }[] {
  return Array.from(value.matchAll(/U\+([\w?]+)(?:-(\w+))?/gi), ([, from = "", to = from]) => ({
    from: Number.parseInt(from.replaceAll("?", "0"), 16),
    to: Number.parseInt(to.replaceAll("?", "f"), 16),
  }));
}
