type DateParts = [year: number, month: number, day: number];
type DateReader = (text: string) => DateParts | undefined;

const timeOfDay = /[T ,]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)?(?: ?(?:Z|UTC|[+-]\d\d:?\d\d))?$/i;
const months = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** Returns a reader for a pattern with the groups `year`, `month` and perhaps `day`. */
function readerFor(pattern: RegExp): DateReader {
  return (text) => {
    const { year, month = "", day = "1" } = pattern.exec(text)?.groups ?? {};
    if (!year) return undefined;
    // Spreadsheets read a year of two digits in this way.
    const century = year.length > 2 ? 0 : Number(year) < 30 ? 2000 : 1900;
    return [century + Number(year), Number(month) || months.indexOf(month.toLowerCase()) + 1, Number(day)];
  };
}

const readers = [
  /^(?<year>\d{4})-(?<month>\d\d)$/,
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4}|\d\d)$/,
  /^(?<day>\d\d?)[-/](?<month>\d\d?)[-/](?<year>\d{4}|\d\d)$/,
  /^(?<month>\d\d?)[-/](?<day>\d\d?)[-/](?<year>\d{4}|\d\d)$/,
  /^(?<day>\d\d?)[- ](?<month>[a-z]{3})[a-z]*[- ](?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3})[a-z]* (?:(?<day>\d\d?),? )?(?<year>\d{4})$/i,
].map(readerFor);

/** A time is taken as it is written, whatever its zone, so that the axis shows the hours of the file. */
function toTime(cell: string, read: DateReader): number {
  const [clock = "", hours = 0, minutes = 0, seconds = 0, half] = timeOfDay.exec(cell) ?? [];
  const [year, month, day] = read(cell.slice(0, cell.length - clock.length)) ?? [Number.NaN, 0, 0];
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1) return Number.NaN;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return date.getTime() + ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
}

/**
 * Reads a column of dates as milliseconds in UTC. Returns undefined unless there is exactly one way to read all of
 * them, so `01/02/2024` needs another cell that shows which part is the day.
 */
export function readDates(cells: string[]): number[] | undefined {
  if (cells.some(({ length }) => length > 40)) return undefined;
  const fitting = readers.filter((read) => cells.every((cell) => !Number.isNaN(toTime(cell, read))));
  const [read] = fitting;
  return read && fitting.length === 1 ? cells.map((cell) => toTime(cell, read)) : undefined;
}
