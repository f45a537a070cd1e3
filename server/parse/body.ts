import type { Heading } from "../deck/nodes.ts";
import { foldListPauses } from "./additions/list-pauses.ts";
import type { Command } from "./commands/command.ts";
import { runCommand } from "./commands/run.ts";
import type { ParseContext } from "./context.ts";
import { legacyBlock } from "./legacy/blocks.ts";
import { heading } from "./markdown/blocks.ts";
import { textNode } from "./markdown/inlines.ts";
import type { MarkdownReader } from "./markdown/reader.ts";
import { parseNote } from "./notes.ts";
import type { Outline } from "./outline.ts";
import { type Line, unescapeDot } from "./scan.ts";
import { Excerpt } from "./text/excerpt.ts";

/** A command reads a file, which is as much work as so many characters of text. */
const COMMAND_PROGRESS = 1000;

export interface BodyTools {
  context: ParseContext;
  commands: readonly Command[];
  markdown: MarkdownReader;
  outline: Outline;
}

/**
 * Reads the sections of a `.slide` or `.article` file. The lines hold no comments.
 * All Markdown is lexed before any is built, since a slide may use a link that a later one defines.
 */
export async function readBody(body: readonly Line[], { context, commands, markdown, outline }: BodyTools) {
  const lines = context.syntax === "legacy" ? body : foldListPauses(body);
  const steps: (() => void | Promise<void>)[] = [];
  const runOf = (start: number, ...kinds: Line["kind"][]) => {
    let end = start + 1;
    for (let next = lines[end]; next && kinds.includes(next.kind); next = lines[end]) end++;
    return lines.slice(start, end);
  };

  let index = 0;
  for (let line = lines[0]; line; line = lines[index]) {
    const { kind, source } = line;
    let length = 1;
    if (kind === "heading") {
      steps.push(() => outline.addHeading(sectionHeading(source, markdown)));
    } else if (kind === "command") {
      steps.push(async () => {
        outline.extendTo(source.range);
        for (const block of await runCommand(source, commands, outline, context)) outline.add(block);
        markdown.onProgress?.(COMMAND_PROGRESS);
      });
    } else if (kind === "note") {
      const run = runOf(index, "note");
      length = run.length;
      steps.push(() => outline.addNote(parseNote(context.file, run)));
    } else if (kind === "text" && context.syntax === "legacy") {
      const { block, end } = legacyBlock(lines, index);
      length = end - index;
      markdown.onProgress?.(block.range.end.offset - block.range.start.offset);
      steps.push(() => outline.add(block));
    } else if (kind === "text") {
      const run = runOf(index, "text", "blank");
      length = run.length;
      const build = markdown.prepare(Excerpt.join(run.map((each) => unescapeDot(each.source))).trimEnd());
      steps.push(() => {
        for (const block of build()) outline.add(block);
      });
    }
    index += length;
  }
  for (const step of steps) await step();
}

function sectionHeading(line: Excerpt, markdown: MarkdownReader): Heading {
  const marks = /^(#+|\*+)/.exec(line.text)?.[0] ?? "";
  const title = line.slice(marks.length).trim();
  const { range } = line.trimEnd();
  // A second `# ` title is a slide like any other.
  if (marks.startsWith("#")) return heading(Math.max(2, marks.length), title, range, markdown.inlineWithoutHtml);
  return { type: "heading", level: marks.length + 1, children: title.text ? [textNode(title)] : [], range };
}
