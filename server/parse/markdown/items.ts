import type { Range } from "../../deck/range.ts";
import { Excerpt } from "../text/excerpt.ts";

/** This pattern source matches the start of a line that begins a block even directly under a paragraph. */
export const blockStart = String.raw`[#>{]|[AF]>|\x60{3}|~~~|!---|[-*+] |\d+[.)] |[.-]#|<\{\{|<reference|<!--`;

/**
 * Returns the pattern source for the lines that continue an item: indented ones, even after blank lines, and plain ones
 * directly under it. Each line matches in one way only, so a failed match takes no long search.
 */
export function continuationLines(nextItem: string): string {
  const isIndented = String.raw`(?: {2}|\t| \t)[ \t]*\S`;
  const indented = String.raw`(?:\n[ \t]*(?=\n))*\n(?! {0,3}${nextItem})(?=${isIndented}).*`;
  const plain = String.raw`\n(?! ?(?:${nextItem}|${blockStart}))(?= ?\S).*`;
  return `(?=\\n|$)(?:(?:${indented}|${plain})(?=\\n|$))*`;
}

export interface WrittenItem {
  marker: string;
  /** This is the item's content, without its marker and its indentation. */
  text: Excerpt;
  /** This is the item as it was written. */
  source: Excerpt;
  range: Range;
}

/** Splits a text into the items that start at each line with a marker. */
export function splitItems(source: Excerpt, marker: RegExp): WrittenItem[] {
  const groups: Excerpt[][] = [];
  for (const line of source.lines()) {
    if (marker.test(line.text)) groups.push([]);
    groups.at(-1)?.push(line);
  }
  return groups.map((lines) => {
    const mark = marker.exec(lines[0]?.text ?? "")?.[0] ?? "";
    const indent = new RegExp(`^(?: {0,3}\\t| {0,${Math.max(4, mark.length)}})`);
    const inner = lines.map((line, index) =>
      line.slice(index ? (indent.exec(line.text)?.[0].length ?? 0) : mark.length),
    );
    const written = Excerpt.join(lines);
    return { marker: mark, text: Excerpt.join(inner).trimEnd(), source: written, range: written.trim().range };
  });
}
