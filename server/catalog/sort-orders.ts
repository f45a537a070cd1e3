import { compareNames } from "../util/compare-names.ts";
import type { DocumentSummary } from "./summary.ts";

type Comparator = (a: DocumentSummary, b: DocumentSummary) => number;

/** Times in ISO 8601 sort as text. A missing time comes last. */
function laterFirst(a = "", b = ""): number {
  return a === b ? 0 : a < b ? 1 : -1;
}

const byFile: Comparator = (a, b) => compareNames(a.file, b.file);

/** The keys are the values of `?sort=`. */
export const sortOrders = {
  newest: (a, b) => laterFirst(a.date?.time, b.date?.time) || byFile(a, b),
  oldest: (a, b) => laterFirst(b.date?.time ?? "never", a.date?.time ?? "never") || byFile(a, b),
  title: (a, b) => compareNames(a.title, b.title) || byFile(a, b),
  name: byFile,
} satisfies Record<string, Comparator>;

export type SortOrder = keyof typeof sortOrders;

/** This is the order of feeds and of "Latest". Documents without a date follow the others, by the time of their file. */
export const byRecency: Comparator = (a, b) =>
  laterFirst(a.date?.time, b.date?.time) || laterFirst(a.changed, b.changed) || byFile(a, b);
