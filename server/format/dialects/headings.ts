import type { WarningReporter } from "../diagnostics.ts";
import { atxHeading, type DialectLine, isBlank, isProse, replaceOutsideCode } from "./lines.ts";

export interface TitleAndBody {
  title: string | undefined;
  body: DialectLine[];
}

export const matchHeading = (row: DialectLine | undefined) =>
  (row?.kind === "text" && atxHeading.exec(row.text)) || undefined;

/** Rewrites underlined headings as headings that start with `#`. */
export function convertSetextHeadings(rows: readonly DialectLine[]): DialectLine[] {
  const converted: DialectLine[] = [];
  for (const row of rows) {
    const previous = converted.at(-1);
    const underline = row.kind === "text" && /^ {0,3}(=+|-{2,})\s*$/.exec(row.text)?.[1];
    if (!underline || !previous || !isProse(previous)) converted.push(row);
    else
      converted[converted.length - 1] = {
        ...previous,
        text: `${underline.startsWith("=") ? "#" : "##"} ${previous.text.trim()}`,
      };
  }
  return converted;
}

/** Removes HTML tags from a heading, because a talk would show them as text. */
export function stripHeadingTags(row: DialectLine, report: WarningReporter): DialectLine {
  if (!matchHeading(row)) return row;
  const tag = /(?<!\\)<\/?([a-z][\w:-]*)(?:\s[^<>]*)?\/?>/gi;
  const stripped = replaceOutsideCode(row.text, tag, (_, name) => (name === "br" ? " " : ""));
  if (stripped !== row.text) report(row.line, "The HTML in this heading is not carried over.");
  return { ...row, text: stripped.replace(/ {2,}/g, " ") };
}

/** Separates a slide's title, which is the heading that it starts with, from its body. */
export function extractTitle(rows: readonly DialectLine[]): TitleAndBody {
  const first = rows.findIndex(
    (row) => !isBlank(row) && !(row.kind === "generated" && /^(\/\/|\.pause)/.test(row.text)),
  );
  const heading = matchHeading(rows[first]);
  return heading ? { title: heading[2] ?? "", body: rows.toSpliced(first, 1) } : { title: undefined, body: [...rows] };
}

/** Moves a slide's other headings down by the same number of levels, so that none of them starts a slide. */
export function demoteHeadings(rows: readonly DialectLine[]): DialectLine[] {
  const highest = Math.min(3, ...rows.flatMap((row) => matchHeading(row)?.[1]?.length ?? []));
  return rows.map((row) => {
    const [, marks, text = ""] = matchHeading(row) ?? [];
    return marks ? { ...row, text: `${"#".repeat(Math.min(6, marks.length + 3 - highest))} ${text}`.trimEnd() } : row;
  });
}
