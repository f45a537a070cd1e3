import { formatLinkDestination } from "../markdown-syntax.ts";
import { atxHeading, createGeneratedLine, type DialectLine, isBlank } from "./lines.ts";

/** Puts two lists of lines into columns. A heading that starts the left one stays above both, as the slide's title. */
export function arrangeInColumns(
  left: readonly DialectLine[],
  right: readonly DialectLine[],
  origin: { line: number },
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

function splitTitle(rows: readonly DialectLine[]): [DialectLine[], DialectLine[]] {
  const first = rows.findIndex((row) => row.kind !== "generated" && !isBlank(row));
  const end = atxHeading.test(rows[first]?.text ?? "") ? first + 1 : 0;
  return [rows.slice(0, end), rows.slice(end)];
}

/** Puts an image into one column, and the slide's lines into the other. */
export function arrangeBesideImage(
  rows: readonly DialectLine[],
  url: string,
  side: string,
  origin: { line: number },
): DialectLine[] {
  const image: DialectLine[] = [{ text: `![](${formatLinkDestination(url)})`, line: origin.line, kind: "text" }];
  const [title, rest] = splitTitle(rows);
  return side === "left" ? arrangeInColumns([...title, ...image], rest, origin) : arrangeInColumns(rows, image, origin);
}
