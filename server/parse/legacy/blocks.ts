import type { Code, Inline, List, Paragraph } from "../../deck/nodes.ts";
import { spanning } from "../../deck/range.ts";
import { type Line, unescapeDot } from "../scan.ts";
import { Excerpt } from "../text/excerpt.ts";
import { legacyInline } from "./inline.ts";
import { legacyList } from "./list.ts";

export interface LegacyBlock {
  block: Code | List | Paragraph;
  /** The index of the first line after it. */
  end: number;
}

/** Reads the block that starts at a text line. The lines hold no comments. */
export function legacyBlock(lines: readonly Line[], start: number): LegacyBlock {
  const first = lines[start]?.source.text ?? "";
  const indent = /^\s*/.exec(first)?.[0] ?? "";
  const extent = (continues: (line: Line) => boolean) => {
    let end = start + 1;
    for (let next = lines[end]; next && continues(next); next = lines[end]) end++;
    while (lines[end - 1]?.kind === "blank") end--;
    return { end, sources: lines.slice(start, end).map((line) => line.source) };
  };

  if (indent) {
    const { end, sources } = extent(({ kind, source }) => kind === "blank" || source.text.startsWith(indent));
    return { end, block: indentedCode(sources, indent.length) };
  }
  if (first.startsWith("- ")) {
    const { end, sources } = extent(({ kind, source }) => kind === "text" && /^(- | |\t+- )/.test(source.text));
    return { end, block: legacyList(sources) };
  }
  // A paragraph takes in a heading or bullet that follows it directly: existing talks rely on that.
  const { end, sources } = extent(({ kind }) => kind === "text" || kind === "heading");
  return { end, block: paragraph(sources.map(unescapeDot)) };
}

function indentedCode(sources: Excerpt[], indent: number): Code {
  const lines = sources.map(({ text }, index) => ({ text: text.slice(indent), number: index + 1 }));
  return { type: "code", lines, range: Excerpt.join(sources).range };
}

function paragraph(sources: Excerpt[]): Paragraph {
  const children = sources.flatMap((line, index): Inline[] => {
    const next = sources[index + 1];
    if (!next) return legacyInline(line);
    const range = spanning(line.slice(line.text.length).range, next.slice(0, 0).range);
    return [...legacyInline(line), { type: "lineBreak", soft: true, range }];
  });
  return { type: "paragraph", children, range: Excerpt.join(sources).range };
}
