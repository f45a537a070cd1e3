import type { Heading } from "../../deck/nodes.ts";
import { runCommand } from "../commands/dispatch.ts";
import { builtInCommands } from "../commands/index.ts";
import { parseLegacyBlock } from "../legacy/blocks.ts";
import { continuesBlock, type SourceLine, unescapeDot } from "../lines.ts";
import { buildHeading } from "../markdown/blocks.ts";
import { createTextNode } from "../markdown/inlines.ts";
import type { MarkdownParser } from "../markdown/parser.ts";
import { parseNote } from "../notes.ts";
import type { ParseState } from "../state.ts";
import { Excerpt } from "../text/excerpt.ts";

/** A command usually reads a file, which counts as this many characters of progress. */
const COMMAND_PROGRESS = 1000;

/**
 * Cuts the body into headings, commands, notes and runs of text, and queues a builder for each. It lexes all Markdown
 * before `build-body` creates any node, because a slide may use a link or footnote that a later slide defines.
 */
export function lexBody({ bodyLines: lines, builders, context, markdown, options, outline }: ParseState): void {
  const commands = [...builtInCommands, ...(options.commands ?? [])];
  const takeRun = (start: number, ...kinds: SourceLine["kind"][]) => {
    let end = start + 1;
    for (let next = lines[end]; next && kinds.includes(next.kind); next = lines[end]) end++;
    return lines.slice(start, end);
  };

  let index = 0;
  for (let line = lines[0]; line; line = lines[index]) {
    const { kind, source } = line;
    let length = 1;
    if (kind === "heading") {
      builders.push(() => outline.addHeading(parseSectionHeading(source, markdown)));
    } else if (kind === "command") {
      builders.push(async () => {
        outline.extendTo(source.range);
        for (const block of await runCommand(source, commands, outline, context)) outline.add(block);
        markdown.onProgress?.(COMMAND_PROGRESS);
      });
    } else if (kind === "note") {
      const run = takeRun(index, "note");
      length = run.length;
      builders.push(() => outline.addNote(parseNote(context.file, run)));
    } else if (kind === "text" && context.syntax === "legacy") {
      const { block, end } = parseLegacyBlock(lines, index);
      length = end - index;
      markdown.onProgress?.(block.range.end.offset - block.range.start.offset);
      builders.push(() => outline.add(block));
    } else if (kind === "text") {
      const run = takeRun(index, "text", "blank");
      const notes: SourceLine[][] = [];
      length = run.length;
      while (lines[index + length]?.kind === "note") {
        const note = takeRun(index + length, "note");
        if (!continuesBlock(run.at(-1), lines[index + length + note.length])) break;
        const rest = takeRun(index + length + note.length, "text", "blank");
        notes.push(note);
        for (const each of rest) run.push(each);
        length += note.length + rest.length;
      }
      const build = markdown.lex(Excerpt.join(run.map((each) => unescapeDot(each.source))).trimEnd());
      builders.push(() => {
        for (const block of build()) outline.add(block);
        for (const note of notes) outline.addNote(parseNote(context.file, note));
      });
    }
    index += length;
  }
}

function parseSectionHeading(line: Excerpt, markdown: MarkdownParser): Heading {
  const marks = /^(#+|\*+)/.exec(line.text)?.[0] ?? "";
  const title = line.slice(marks.length).trim();
  const { range } = line.trimEnd();
  // A second `# ` title starts a slide, just as `## ` does.
  const level = Math.max(2, marks.length);
  if (marks.startsWith("#")) return buildHeading(level, title, range, markdown.parseInlineWithoutHtml);
  return { type: "heading", level: marks.length + 1, children: title.text ? [createTextNode(title)] : [], range };
}
