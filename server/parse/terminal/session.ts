import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, CodeLine, Group, TerminalText } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { findTypedLines } from "../../deck/shell-session.ts";
import { TerminalBuffer } from "../../protocol/terminal-buffer.ts";
import { ansiStyleToCss } from "../../protocol/terminal-style.ts";
import type { IncludedFile } from "../context.ts";
import { createListing } from "../listing.ts";

export function createSessionLine(pieces: TerminalText[], number: number): CodeLine {
  const text = pieces.map((piece) => piece.text).join("");
  return pieces.some(({ style }) => style) ? { text, number, styled: pieces } : { text, number };
}

/** Applies the escape sequences of each line. Colours carry over from one line to the next. */
function applyEscapes(lines: readonly CodeLine[]): CodeLine[] {
  const terminal = new TerminalBuffer();
  return lines.map(({ text, number }) => {
    // A form feed empties the buffer, so that it holds just this line.
    terminal.write("stdout", `\f${text}\n`);
    const pieces = terminal.lines
      .flat()
      .map(({ text, style }) => ({ text, style: style ? ansiStyleToCss(style) : "" }));
    return createSessionLine(pieces, number);
  });
}

/** Reads the text of a shell session as a group of listings, one for each command, with pauses between them. */
export function createSession(file: IncludedFile, range: Range): Group {
  const listing = createListing(file, { span: undefined, markers: [], runnable: false, range });
  const lines = applyEscapes(listing.lines);
  const typed = findTypedLines(lines.map(({ text }) => text));
  const starts = typed.flatMap((line, index) => (line?.startsCommand ? index : []));
  if (starts.length === 0) {
    const hint = "Start each command with `$ `. The name of an asciinema recording ends in .cast.";
    throw new DocumentError("no-match", `No line of ${file.path} starts with a prompt.`, hint);
  }
  // What stands above the first command comes with it, and a bare prompt at the end is not worth a step.
  const isBare = (index: number) =>
    index === lines.length - 1 && lines[index]?.text.trim() === typed[index]?.prompt.trim();
  const cuts = [0, ...starts.slice(1).filter((index) => !isBare(index))];
  const children = cuts.flatMap((from, index): Block[] => [
    { type: "pause", range },
    { type: "code", language: "console", lines: lines.slice(from, cuts[index + 1]), range },
  ]);
  return { type: "group", role: "terminal", children: children.slice(1), range };
}
