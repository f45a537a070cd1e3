import { destination } from "../spelling.ts";
import { atxHeading, isBlank, ours, type Row } from "./rows.ts";

/** The heading that opens the first column stays above both, as the slide's title. */
export function inColumns(left: readonly Row[], right: readonly Row[], place: { line: number }): Row[] {
  const [title, rest] = splitTitle(left);
  return [...title, ours(".columns", place), ...rest, ours(".column", place), ...right, ours(".end", place)];
}

function splitTitle(rows: readonly Row[]): [Row[], Row[]] {
  const first = rows.findIndex((row) => row.kind !== "ours" && !isBlank(row));
  const end = atxHeading.test(rows[first]?.text ?? "") ? first + 1 : 0;
  return [rows.slice(0, end), rows.slice(end)];
}

/** For a picture that fills one half of the slide. */
export function besidePicture(rows: readonly Row[], url: string, side: string, place: { line: number }): Row[] {
  const picture: Row[] = [{ text: `![](${destination(url)})`, line: place.line, kind: "text" }];
  const [title, rest] = splitTitle(rows);
  return side === "left" ? inColumns([...title, ...picture], rest, place) : inColumns(rows, picture, place);
}
