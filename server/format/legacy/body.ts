import type { Code, ListNode } from "../../deck/nodes.ts";
import { takeMark } from "../../parse/extensions/polls.ts";
import { parseLegacyBlock } from "../../parse/legacy/blocks.ts";
import type { SourceLine } from "../../parse/lines.ts";
import { createTextNode } from "../../parse/markdown/inlines.ts";
import { lineSyntax } from "../escapes.ts";
import type { InlineWriter } from "../inline-writer.ts";
import { formatFence } from "../markdown-syntax.ts";

/** Maps line numbers of the original to the Markdown that replaces them. Other lines stay as they are. */
export type LineReplacements = Map<number, string[]>;

export const lineNumber = ({ source }: SourceLine) => source.range.start.line;

/** Describes the previous block, when it is one that Markdown would join the next block to. */
type PreviousBlock = { type: "code" } | { type: "list"; marker: string; isSingle: boolean } | undefined;

async function formatList(list: ListNode, marker: string, writer: InlineWriter, indent = ""): Promise<string[]> {
  const lines: string[] = [];
  for (const block of list.children.flatMap(({ children }) => children)) {
    if (block.type === "list") lines.push(...(await formatList(block, marker, writer, `${indent}  `)));
    if (block.type !== "paragraph") continue;
    const text = (await writer.write(block.children, "bullet")).split("\n");
    lines.push(...text.map((line, index) => `${indent}${index === 0 ? marker : " "} ${line}`));
  }
  return lines;
}

/** The marks of a quiz are text in the legacy syntax, and must not be escaped like other text. */
async function formatOptions(list: ListNode, marker: string, writer: InlineWriter): Promise<string[]> {
  const answers = list.children.map(takeMark);
  const lines: string[] = [];
  for (const [index, item] of list.children.entries()) {
    const [first = "", ...rest] = await formatList({ ...list, children: [item] }, marker, writer);
    const mark = answers[index] ? " [x]" : answers.includes(true) ? " [ ]" : "";
    lines.push(marker + mark + first.slice(marker.length), ...rest);
  }
  return lines;
}

function findLineBefore(lines: readonly SourceLine[], index: number): SourceLine | undefined {
  let before = index - 1;
  while (lines[before]?.kind === "blank" || lines[before]?.kind === "note") before--;
  return lines[before];
}

/** Chooses a list's bullet. Lists of one item join into a loose list, and longer ones alternate to stay apart. */
function chooseListMarker(list: ListNode, previous: PreviousBlock): string {
  if (previous?.type !== "list") return "-";
  if (previous.isSingle && list.children.length === 1) return previous.marker;
  return previous.marker === "-" ? "+" : "-";
}

function formatCode({ lines }: Code, previous: PreviousBlock): string[] {
  const texts = lines.map(({ text }) => (text.trim() ? text : ""));
  if (!previous) return texts.map((text) => text && `\t${text}`);
  // Go's present reads its line syntax inside fences too. Indenting the fence prevents that, and does not show.
  const needsIndent = texts.some((text) => lineSyntax.test(text) || text.startsWith("\\."));
  return formatFence(texts).map((text) => (needsIndent && text ? ` ${text}` : text));
}

/** Rewrites the headings and text of a legacy body as Markdown. The lines must hold no comments. */
export async function rewriteBody(
  lines: readonly SourceLine[],
  writer: InlineWriter,
  replacements: LineReplacements,
): Promise<void> {
  let previous: PreviousBlock;
  let index = 0;
  for (let line = lines[0]; line; line = lines[index]) {
    const start = index++;
    const { kind, source } = line;
    if (kind === "heading") {
      const stars = source.text.search(/[^*]|$/);
      const title = await writer.write([createTextNode(source.slice(stars).trim())], "line");
      replacements.set(lineNumber(line), [`${"#".repeat(stars + 1)} ${title}`.trimEnd()]);
    }
    // A pause does not end a list that continues with an indented line.
    if (kind !== "text" && kind !== "blank" && source.text.trimEnd() !== ".pause") previous = undefined;
    if (kind !== "text") continue;

    const { block, end } = parseLegacyBlock(lines, start);
    let written: string[];
    if (block.type === "paragraph") {
      written = (await writer.write(block.children, "paragraph")).split("\n");
      previous = undefined;
    } else if (block.type === "list") {
      previous = { type: "list", marker: chooseListMarker(block, previous), isSingle: block.children.length === 1 };
      const isPoll = /^\.poll\b/.test(findLineBefore(lines, start)?.source.text ?? "");
      written = await (isPoll ? formatOptions : formatList)(block, previous.marker, writer);
    } else {
      written = formatCode(block, previous);
      previous = previous ? undefined : { type: "code" };
    }
    recordReplacements(written, lines.slice(start, end), replacements);
    // Go's present drops a command that stands directly under some blocks, so a blank line is added.
    const next = lines[end];
    const isFollowed = next && next.kind !== "blank" && next.source.text.trimEnd() !== ".pause";
    if (isFollowed) replacements.get(lineNumber(lines[end - 1] ?? line))?.push("");
    index = end;
  }
}

/**
 * Replaces line by line where the counts agree, so that comments keep their places. Otherwise the comments follow the
 * block, because inside a fence they would be visible.
 */
function recordReplacements(written: string[], originals: readonly SourceLine[], replacements: LineReplacements): void {
  const isLineForLine = written.length === originals.length;
  originals.forEach((original, index) => {
    replacements.set(
      lineNumber(original),
      isLineForLine ? written.slice(index, index + 1) : index === 0 ? written : [],
    );
  });
}
