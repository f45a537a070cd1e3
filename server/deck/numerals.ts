import type { ListNode } from "./nodes.ts";

type Numbering = NonNullable<ListNode["numbering"]>;

const romanDigits = Object.entries({
  ...{ m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40 },
  ...{ x: 10, ix: 9, v: 5, iv: 4, i: 1 },
});

function toRoman(number: number): string {
  const [digit, value = 0] = romanDigits.find(([, each]) => each <= number) ?? [];
  return digit ? digit + toRoman(number - value) : "";
}

function toLetters(number: number): string {
  return number < 1 ? "" : toLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

/** Writes a number in letters or Roman numerals. One that has no such form stays in digits, as in a browser. */
export function formatNumeral(number: number, numbering: Numbering | undefined): string {
  const isRoman = numbering === "i" || numbering === "I";
  if (!numbering || number < 1 || (isRoman && number > 3999)) return String(number);
  const text = isRoman ? toRoman(number) : toLetters(number);
  return numbering === "A" || numbering === "I" ? text.toUpperCase() : text;
}

/** Returns the marker of an item of an ordered list, such as `b.` or `Step 2:`. Items count from 0. */
export function formatListMarker(
  { start = 1, numbering, markerFormat = "%." }: Pick<ListNode, "start" | "numbering" | "markerFormat">,
  index: number,
): string {
  return markerFormat.replace("%", formatNumeral(start + index, numbering));
}
