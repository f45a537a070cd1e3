import type { Code, List } from "../../deck/nodes.ts";
import { legacyBlock } from "../../parse/legacy/blocks.ts";
import { textNode } from "../../parse/markdown/inlines.ts";
import type { Line } from "../../parse/scan.ts";
import { fenced } from "../spelling.ts";
import { lineSyntax } from "./escapes.ts";
import type { InlineWriter } from "./inline-writer.ts";

/** The Markdown for each line of the original, by its number. A line that has none stays as it is. */
export type Rewritten = Map<number, string[]>;

export const numberOf = ({ source }: Line) => source.range.start.line;

/** The block above, where Markdown would join the next one to it. */
type Above = { type: "code" } | { type: "list"; marker: string; isSingle: boolean } | undefined;

async function listLines(list: List, marker: string, writer: InlineWriter, indent = ""): Promise<string[]> {
  const lines: string[] = [];
  for (const block of list.children.flatMap(({ children }) => children)) {
    if (block.type === "list") lines.push(...(await listLines(block, marker, writer, `${indent}  `)));
    if (block.type !== "paragraph") continue;
    const text = (await writer.write(block.children, "bullet")).split("\n");
    lines.push(...text.map((line, index) => `${indent}${index === 0 ? marker : " "} ${line}`));
  }
  return lines;
}

/** Single bullets set apart become one loose list. Groups stay apart, which takes another marker. */
function listMarker(list: List, above: Above): string {
  if (above?.type !== "list") return "-";
  if (above.isSingle && list.children.length === 1) return above.marker;
  return above.marker === "-" ? "+" : "-";
}

function codeLines({ lines }: Code, above: Above): string[] {
  const texts = lines.map(({ text }) => (text.trim() ? text : ""));
  if (!above) return texts.map((text) => text && `\t${text}`);
  // Go's present looks for its own line syntax inside fences too. A fence's indentation is taken off its lines.
  const isAtRisk = texts.some((text) => lineSyntax.test(text) || text.startsWith("\\."));
  return fenced(texts).map((text) => (isAtRisk && text ? ` ${text}` : text));
}

/** Rewrites headings and text. The lines hold no comments. */
export async function rewriteBody(lines: readonly Line[], writer: InlineWriter, rewritten: Rewritten): Promise<void> {
  let above: Above;
  let index = 0;
  for (let line = lines[0]; line; line = lines[index]) {
    const start = index++;
    const { kind, source } = line;
    if (kind === "heading") {
      const stars = source.text.search(/[^*]|$/);
      const title = await writer.write([textNode(source.slice(stars).trim())], "line");
      rewritten.set(numberOf(line), [`${"#".repeat(stars + 1)} ${title}`.trimEnd()]);
    }
    // A pause does not end a list that goes on with an indented line.
    if (kind !== "text" && kind !== "blank" && source.text.trimEnd() !== ".pause") above = undefined;
    if (kind !== "text") continue;

    const { block, end } = legacyBlock(lines, start);
    let written: string[];
    if (block.type === "paragraph") {
      written = (await writer.write(block.children, "paragraph")).split("\n");
      above = undefined;
    } else if (block.type === "list") {
      above = { type: "list", marker: listMarker(block, above), isSingle: block.children.length === 1 };
      written = await listLines(block, above.marker, writer);
    } else {
      written = codeLines(block, above);
      above = above ? undefined : { type: "code" };
    }
    place(written, lines.slice(start, end), rewritten);
    // Go's present drops a command that stands straight under some blocks.
    const next = lines[end];
    const isFollowed = next && next.kind !== "blank" && next.source.text.trimEnd() !== ".pause";
    if (isFollowed) rewritten.get(numberOf(lines[end - 1] ?? line))?.push("");
    index = end;
  }
}

/** Line for line where it can be, so that comments keep their places. Those within a fence would show, and follow it. */
function place(written: string[], originals: readonly Line[], rewritten: Rewritten): void {
  const isLineForLine = written.length === originals.length;
  originals.forEach((original, index) => {
    rewritten.set(numberOf(original), isLineForLine ? written.slice(index, index + 1) : index === 0 ? written : []);
  });
}
