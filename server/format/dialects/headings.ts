import type { WarningReporter } from "../diagnostics.ts";
import { atxHeading, type DialectLine, isBlank, isProse, replaceOutsideCode } from "./lines.ts";

export interface TitleAndBody {
  title: string | undefined;
  body: DialectLine[];
}

export const matchHeading = (line: DialectLine | undefined) =>
  (line?.kind === "text" && atxHeading.exec(line.text)) || undefined;

/** Rewrites underlined headings as headings that start with `#`. */
export function convertSetextHeadings(lines: readonly DialectLine[]): DialectLine[] {
  const converted: DialectLine[] = [];
  for (const line of lines) {
    const previous = converted.at(-1);
    const underline = line.kind === "text" && /^ {0,3}(=+|-{2,})\s*$/.exec(line.text)?.[1];
    if (!underline || !previous || !isProse(previous)) converted.push(line);
    else
      converted[converted.length - 1] = {
        ...previous,
        text: `${underline.startsWith("=") ? "#" : "##"} ${previous.text.trim()}`,
      };
  }
  return converted;
}

/** Removes HTML tags from a heading, because a talk would show them as text. */
export function stripHeadingTags(line: DialectLine, report: WarningReporter): DialectLine {
  if (!matchHeading(line)) return line;
  const tag = /(?<!\\)<\/?([a-z][\w:-]*)(?:\s[^<>]*)?\/?>/gi;
  const stripped = replaceOutsideCode(line.text, tag, (_, name) => (name === "br" ? " " : ""));
  if (stripped !== line.text) report(line.lineNumber, "The HTML in this heading is not carried over.");
  return { ...line, text: stripped.replace(/ {2,}/g, " ") };
}

/** Separates a slide's title, which is the heading that it starts with, from its body. */
export function extractTitle(lines: readonly DialectLine[]): TitleAndBody {
  const first = lines.findIndex(
    (line) => !isBlank(line) && !(line.kind === "generated" && /^(\/\/|\.pause)/.test(line.text)),
  );
  const heading = matchHeading(lines[first]);
  return heading
    ? { title: heading[2] ?? "", body: lines.toSpliced(first, 1) }
    : { title: undefined, body: [...lines] };
}

/** Moves a slide's other headings down by the same number of levels, so that none of them starts a slide. */
export function demoteHeadings(lines: readonly DialectLine[]): DialectLine[] {
  const highest = Math.min(3, ...lines.flatMap((line) => matchHeading(line)?.[1]?.length ?? []));
  return lines.map((line) => {
    const [, marks, text = ""] = matchHeading(line) ?? [];
    return marks ? { ...line, text: `${"#".repeat(Math.min(6, marks.length + 3 - highest))} ${text}`.trimEnd() } : line;
  });
}
