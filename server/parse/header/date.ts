import type { DocumentDate } from "../../deck/deck.ts";

const months = "January February March April May June July August September October November December".split(" ");

const goLayout = /^(?:(?<hour>\d\d?):(?<minute>\d\d) +)?(?<day>\d\d?) +(?<month>[a-z]{3}) +(?<year>\d{4})$/i;
const layouts = [
  goLayout,
  /^(?:(?<hour>\d\d?):(?<minute>\d\d) +)?(?<day>\d\d?)(?:st|nd|rd|th)? +(?<month>[a-z]{3,9})\.?,? +(?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,9})\.? +(?<day>\d\d?)(?:st|nd|rd|th)?,? +(?<year>\d{4})$/i,
  /^(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)(?<clock>[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?)? ?(?<zone>Z|[+-]\d\d:\d\d)?$/,
];

/** Go's own layout is shown with the month in full, any other as typed. `03/04/2021` could be two days, so it is none. */
export function parseDate(text: string): DocumentDate | undefined {
  const layout = layouts.find((candidate) => candidate.test(text));
  const parts = layout?.exec(text)?.groups;
  if (!parts?.month) return undefined;
  const name = parts.month.toLowerCase();
  const month = /\d/.test(name) ? Number(name) - 1 : months.findIndex((full) => full.toLowerCase().startsWith(name));
  // At 11:00 UTC it is the same day everywhere.
  const { year, day, hour = "11", minute = "0", clock, zone = "Z" } = parts;
  const date = new Date(Date.UTC(Number(year), month, Number(day), Number(hour), Number(minute)));
  if (date.getUTCMonth() !== month || date.getUTCDate() !== Number(day)) return undefined;

  const exact = clock ? new Date(`${date.toISOString().slice(0, 10)}T${clock.slice(1)}${zone}`) : date;
  if (Number.isNaN(exact.getTime())) return undefined;
  const isReformatted = layout === goLayout || clock;
  return { text: isReformatted ? `${Number(day)} ${months[month]} ${year}` : text, time: exact.toISOString() };
}
