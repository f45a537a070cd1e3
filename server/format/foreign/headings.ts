import type { Report } from "../findings.ts";
import { atxHeading, isBlank, isProse, type Row, replaceOutsideCode } from "./rows.ts";

export interface Titled {
  title: string | undefined;
  body: Row[];
}

export const headingOf = (row: Row | undefined) => (row?.kind === "text" && atxHeading.exec(row.text)) || undefined;

/** Headings that are underlined, as ones that start with `#`. */
export function withMarkedHeadings(rows: readonly Row[]): Row[] {
  const marked: Row[] = [];
  for (const row of rows) {
    const above = marked.at(-1);
    const underline = row.kind === "text" && /^ {0,3}(=+|-{2,})\s*$/.exec(row.text)?.[1];
    if (!underline || !above || !isProse(above)) marked.push(row);
    else
      marked[marked.length - 1] = { ...above, text: `${underline.startsWith("=") ? "#" : "##"} ${above.text.trim()}` };
  }
  return marked;
}

/** A heading here holds no HTML: it would show as text. */
export function withoutTags(row: Row, report: Report): Row {
  if (!headingOf(row)) return row;
  const tag = /(?<!\\)<\/?([a-z][\w:-]*)(?:\s[^<>]*)?\/?>/gi;
  const bare = replaceOutsideCode(row.text, tag, (_, name) => (name === "br" ? " " : ""));
  if (bare !== row.text) report(row.line, "The HTML in this heading is not carried over.");
  return { ...row, text: bare.replace(/ {2,}/g, " ") };
}

/** The heading that a slide opens with is its title. */
export function takeTitle(rows: readonly Row[]): Titled {
  const first = rows.findIndex((row) => !isBlank(row) && !(row.kind === "ours" && /^(\/\/|\.pause)/.test(row.text)));
  const heading = headingOf(rows[first]);
  return heading ? { title: heading[2] ?? "", body: rows.toSpliced(first, 1) } : { title: undefined, body: [...rows] };
}

/** Moves a slide's other headings down, all by as much, so that none starts a slide. */
export function asSubheadings(rows: readonly Row[]): Row[] {
  const highest = Math.min(3, ...rows.flatMap((row) => headingOf(row)?.[1]?.length ?? []));
  return rows.map((row) => {
    const [, marks, text = ""] = headingOf(row) ?? [];
    return marks ? { ...row, text: `${"#".repeat(Math.min(6, marks.length + 3 - highest))} ${text}`.trimEnd() } : row;
  });
}
