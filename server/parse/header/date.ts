import type { DocumentDate } from "../../deck/deck.ts";

const months = "January February March April May June July August September October November December".split(" ");

const goLayout = /^(?:(?<hour>\d\d?):(?<minute>\d\d) +)?(?<day>\d\d?) +(?<month>[a-z]{3}) +(?<year>\d{4})$/i;
const layouts = [
  goLayout,
  /^(?:(?<hour>\d\d?):(?<minute>\d\d) +)?(?<day>\d\d?)(?:st|nd|rd|th)? +(?<month>[a-z]{3,9})\.?,? +(?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,9})\.? +(?<day>\d\d?)(?:st|nd|rd|th)?,? +(?<year>\d{4})$/i,
  /^(?<year>\d{4})(?<mark>[-/.])(?<month>\d\d?)\k<mark>(?<day>\d\d?)(?<clock>[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?)? ?(?<zone>Z|[+-]\d\d:\d\d)?$/,
];

/**
 * Parses a date line. A date in the layout of Go's present is shown with the month in full, as is one with an ISO time.
 * Any other is shown as typed. `03/04/2021` is ambiguous, so it does not count as a date.
 */
export function parseDate(text: string): DocumentDate | undefined {
  const layout = layouts.find((candidate) => candidate.test(text));
  const parts = layout?.exec(text)?.groups;
  if (!parts?.month) return undefined;
  const name = parts.month.toLowerCase();
  const month = /\d/.test(name) ? Number(name) - 1 : months.findIndex((full) => full.toLowerCase().startsWith(name));
  // The default time is 11:00 UTC, when nearly every time zone has the same date.
  const { year, day, hour = "11", minute = "0", clock, zone = "Z" } = parts;
  const date = new Date(Date.UTC(Number(year), month, Number(day), Number(hour), Number(minute)));
  if (date.getUTCMonth() !== month || date.getUTCDate() !== Number(day) || Number(minute) > 59) return undefined;

  const exact = clock ? new Date(`${date.toISOString().slice(0, 10)}T${clock.slice(1)}${zone}`) : date;
  if (Number.isNaN(exact.getTime())) return undefined;
  const isReformatted = layout === goLayout || clock;
  return { text: isReformatted ? `${Number(day)} ${months[month]} ${year}` : text, time: exact.toISOString() };
}
