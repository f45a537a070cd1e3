// These functions read numbers as a spreadsheet shows them, such as `-$1,200.50`, `(300)`, `12,5 %` or `1'200 CHF`.
import { missingNumber } from "./csv.ts";

export type DecimalMark = "point" | "comma";

export interface Amount {
  /** Holds the digits with their separators, and any exponent. */
  numeral: string;
  isNegative: boolean;
  prefix: string;
  suffix: string;
}

const currency = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|CZK|kr\.?|zł|Kč`;
const amount = new RegExp(
  String.raw`^([-+]?)\s*((?:${currency})\s?)?\s*([-+(]?)([\d.,](?:[\d.,'’\s]*[\d.])?(?:[eE][-+]?\d+)?)\)?(\s?(?:[%‰]|${currency}))?(-?)$`,
  "u",
);

const numerals: Record<DecimalMark, RegExp> = {
  // India groups all but the last three digits in twos.
  point: /^(?=\.?\d)(\d*|[1-9]\d{0,2}([,'’\s]\d{2,3})*[,'’\s]\d{3})(\.\d*)?(e[-+]?\d+)?$/i,
  comma: /^(?=,?\d)(\d*|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d+)?(e[-+]?\d+)?$/i,
};

/** Tells whether a cell in a column of numbers says that there is none. */
export function isMissing(cell: string): boolean {
  return /^([-–—?:]*|\.+|n\.a\.|none|#[A-Z/0]+[!?])$/i.test(cell) || missingNumber.test(cell);
}

export function splitAmount(cell: string): Amount | undefined {
  // Accountants put a negative amount in brackets.
  const text = cell
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/^\((.*)\)$/, "-$1");
  const [, sign, prefix = "", innerSign, numeral, suffix = "", lastSign] =
    (text.length < 60 && amount.exec(text)) || [];
  if (!numeral) return undefined;
  return { numeral, isNegative: /[-(]/.test(`${sign}${innerSign}${lastSign}`), prefix, suffix };
}

export function toNumber({ numeral, isNegative }: Amount, mark: DecimalMark): number | undefined {
  if (!numerals[mark].test(numeral)) return undefined;
  const digits = numeral.replace(mark === "point" ? /[,'’\s]/g : /[.'’\s]/g, "").replace(",", ".");
  const value = Number(digits) * (isNegative ? -1 : 1);
  return Number.isFinite(value) ? value : undefined;
}

/** Returns the decimal mark that most of the cells need. There is none if all can be read with both, as `1.234` can. */
export function findDecimalMark(cells: string[]): DecimalMark | undefined {
  let lead = 0;
  for (const cell of cells) {
    const numeral = splitAmount(cell)?.numeral ?? "";
    lead += Number(numerals.point.test(numeral)) - Number(numerals.comma.test(numeral));
  }
  if (lead === 0) return undefined;
  return lead > 0 ? "point" : "comma";
}
