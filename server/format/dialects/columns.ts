import { formatLinkDestination } from "../markdown-syntax.ts";
import { atxHeading, createGeneratedLine, type DialectLine, isBlank } from "./lines.ts";

/** Puts two lists of lines into columns. A heading that starts the left one stays above both, as the slide's title. */
export function arrangeInColumns(
  left: readonly DialectLine[],
  right: readonly DialectLine[],
  origin: { lineNumber: number },
): DialectLine[] {
  const [title, rest] = splitTitle(left);
  return [
    ...title,
    createGeneratedLine(".columns", origin),
    ...rest,
    createGeneratedLine(".column", origin),
    ...right,
    createGeneratedLine(".end", origin),
  ];
}

function splitTitle(lines: readonly DialectLine[]): [DialectLine[], DialectLine[]] {
  const first = lines.findIndex((line) => line.kind !== "generated" && !isBlank(line));
  const end = atxHeading.test(lines[first]?.text ?? "") ? first + 1 : 0;
  return [lines.slice(0, end), lines.slice(end)];
}

/** Puts an image into one column, and the slide's lines into the other. */
export function arrangeBesideImage(
  lines: readonly DialectLine[],
  url: string,
  side: string,
  origin: { lineNumber: number },
): DialectLine[] {
  const image: DialectLine[] = [
    { text: `![](${formatLinkDestination(url)})`, lineNumber: origin.lineNumber, kind: "text" },
  ];
  const [title, rest] = splitTitle(lines);
  return side === "left"
    ? arrangeInColumns([...title, ...image], rest, origin)
    : arrangeInColumns(lines, image, origin);
}
