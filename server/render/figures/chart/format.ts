import type { ChartAxis, ChartUnit } from "../../../deck/chart.ts";

export const DAY = 86_400_000;

export const areYears = ({ scale, unit, labels }: ChartAxis) =>
  scale === "number" && !unit.prefix && !unit.suffix && labels.every((text) => /^(1[5-9]|2[01])\d\d$/.test(text));

function toLocale(lang: string): string {
  try {
    return Intl.NumberFormat.supportedLocalesOf(lang)[0] ?? "en";
  } catch {
    return "en";
  }
}

/** Writes numbers and dates as the document's language does. */
export class ChartFormat {
  private readonly locale: string;

  constructor(lang: string) {
    this.locale = toLocale(lang);
  }

  /** Returns a function that writes a number in full, or as `options` say. */
  number({ prefix, suffix }: ChartUnit, options: Intl.NumberFormatOptions = { maximumSignificantDigits: 15 }) {
    const { format } = new Intl.NumberFormat(this.locale, options);
    return (value: number) => `${value < 0 ? "−" : ""}${prefix}${format(Math.abs(value))}${suffix}`;
  }

  /** Returns a function that writes any of these values briefly, and all of them in the same way. */
  values(values: number[], unit: ChartUnit) {
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (largest >= 1e5 || largest < 1) {
      const write = this.number(unit, { ...notationFor(largest), maximumSignificantDigits: 3 });
      // Beside the largest, such a value is nothing, and its digits would only make a long label.
      return (value: number) => write(Math.abs(value) < Math.min(0.01, largest / 1e6) ? 0 : value);
    }
    const most = largest >= 1000 ? 0 : largest >= 100 ? 1 : 2;
    const isExact = (digits: number) => values.every((value) => Number(value.toFixed(digits)) === value);
    const needed = [0, 1].find((count) => count < most && isExact(count)) ?? most;
    // Money has two decimals or none.
    const digits = needed === 1 && /\p{Sc}/u.test(unit.prefix + unit.suffix) ? 2 : needed;
    return this.number(unit, { minimumFractionDigits: digits, maximumFractionDigits: digits });
  }

  ticks(ticks: number[], unit: ChartUnit): string[] {
    const largest = Math.max(...ticks.map(Math.abs));
    return ticks.map(this.number(unit, { ...notationFor(largest), maximumSignificantDigits: 12 }));
  }

  /** Labels times with the parts in which they differ. The year, or the day of an hour, is named where it changes. */
  times(times: number[]): string[] {
    const dates = times.map((time) => new Date(time));
    const writer = (options: Intl.DateTimeFormatOptions) =>
      new Intl.DateTimeFormat(this.locale, { timeZone: "UTC", hourCycle: "h23", ...options }).format;
    const [year, day] = [writer({ year: "numeric" }), writer({ month: "short", day: "numeric" })];
    const withChanges = (short: typeof year, long: typeof year, period: typeof year) =>
      dates.map((date, index) => (index > 0 && period(dates[index - 1]) === period(date) ? short : long)(date));

    if (times.some((time) => time % DAY !== 0)) {
      const second = times.some((time) => time % 60_000 !== 0) ? "2-digit" : undefined;
      const clock = { hour: "2-digit", minute: "2-digit", second } as const;
      const isOneDay = new Set(times.map((time) => Math.floor(time / DAY))).size === 1;
      const long = writer(isOneDay ? clock : { month: "short", day: "numeric", ...clock });
      return withChanges(writer(clock), long, day);
    }
    if (dates.some((date) => date.getUTCDate() !== 1))
      return withChanges(day, writer({ year: "numeric", month: "short", day: "numeric" }), year);
    if (dates.every((date) => date.getUTCMonth() === 0)) return dates.map((date) => year(date));
    return withChanges(writer({ month: "short" }), writer({ year: "numeric", month: "short" }), year);
  }
}

function notationFor(largest: number): Intl.NumberFormatOptions {
  if (largest >= 1e15 || (largest > 0 && largest < 1e-5)) return { notation: "scientific" };
  return { notation: largest >= 1e4 ? "compact" : "standard" };
}
