import type { Code, Inline, ListNode, ParagraphNode } from "../../deck/nodes.ts";
import { type SourceLine, unescapeDot } from "../lines.ts";
import { Excerpt } from "../text/excerpt.ts";
import { parseLegacyInline } from "./inline.ts";
import { parseLegacyList } from "./list.ts";

export interface LegacyBlock {
  block: Code | ListNode | ParagraphNode;
  /** Is the index of the first line after the block. */
  end: number;
}

/** Parses the legacy block that starts at a text line. The lines must hold no comments. */
export function parseLegacyBlock(lines: readonly SourceLine[], start: number): LegacyBlock {
  const first = lines[start]?.source.text ?? "";
  const indent = /^\s*/.exec(first)?.[0] ?? "";
  const takeWhile = (continues: (line: SourceLine) => boolean) => {
    let end = start + 1;
    for (let next = lines[end]; next && continues(next); next = lines[end]) end++;
    while (lines[end - 1]?.kind === "blank") end--;
    return { end, sources: lines.slice(start, end).map((line) => line.source) };
  };

  if (indent) {
    const { end, sources } = takeWhile(({ kind, source }) => kind === "blank" || source.text.startsWith(indent));
    return { end, block: parseIndentedCode(sources, indent.length) };
  }
  if (first.startsWith("- ")) {
    const { end, sources } = takeWhile(({ kind, source }) => kind === "text" && /^(- | |\t+- )/.test(source.text));
    return { end, block: parseLegacyList(sources) };
  }
  // A paragraph absorbs a heading or bullet that follows it directly, because existing talks rely on that.
  const { end, sources } = takeWhile(({ kind }) => kind === "text" || kind === "heading");
  return { end, block: parseParagraph(sources.map(unescapeDot)) };
}

function parseIndentedCode(sources: Excerpt[], indent: number): Code {
  const lines = sources.map(({ text }, index) => ({ text: text.slice(indent), number: index + 1 }));
  return { type: "code", lines, range: Excerpt.join(sources).range };
}

function parseParagraph(sources: Excerpt[]): ParagraphNode {
  const children: Inline[] = [];
  let previous: Excerpt | undefined;
  for (const line of sources) {
    if (previous) children.push({ type: "lineBreak", soft: true, range: previous.rangeUpTo(line) });
    parseLegacyInline(line, children);
    previous = line;
  }
  return { type: "paragraph", children, range: Excerpt.join(sources).range };
}
