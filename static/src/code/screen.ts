import { createAnsiSequenceParser, type ParseToken } from "ansi-sequence-parser";
import type { Stream } from "../../../server/protocol/snippet.ts";

export type Style = Omit<ParseToken, "value">;

export interface Part {
  stream: Stream;
  style: Style | undefined;
  text: string;
}

/** How many lines are kept, and how many runs of colour in each. */
const MOST_LINES = 2000;
const MOST_PARTS = 500;
const LONGEST_ESCAPE = 2048;

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they are what a terminal reads
const control = /(\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]|[\0-\x08\n-\x1f\x7f])/;
const unfinished = /\x1b(?:\[[0-?]*[ -/]*|\][^\x07\x1b\n]*\x1b?|[ -/]*)$/;
/** Going to the top left corner counts, because that is how an animation starts its next frame. */
const clears = /^(\f|\x1bc|\x1b\[([23]J|[01]?(;[01]?)?H))$/;
const colour = /^\x1b\[[\d;]*m$/;
const toLineStart = /^(\r|\x1b\[[01]?G)$/;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: they are what a terminal reads

/** What is known of one stream between its writes. */
class Pen {
  style: Style | undefined;
  /** The start of an escape sequence that a write cut off. */
  held = "";
  private readonly parser = createAnsiSequenceParser();

  setColour(sequence: string): void {
    // The parser does not know that a missing number is 0, and tells a style only along with some text.
    [this.style] = this.parser.parse(`${sequence.replace(/(?<=[[;])(?=[;m])/g, "0")}.`);
  }
}

/** A program's output as lines of styled text: a terminal that can clear itself, and rewrite its last line. */
export class Screen {
  private last: Part[] = [];
  /** Only the last line ever changes. */
  lines: Part[][] = [this.last];
  /** How many lines were let go from the top. */
  dropped = 0;
  private readonly pens = { stdout: new Pen(), stderr: new Pen(), stdin: new Pen() };
  private isAtLineStart = false;

  write(stream: Stream, written: string): void {
    const pen = this.pens[stream];
    const text = pen.held + written;
    pen.held = unfinished.exec(text.slice(-LONGEST_ESCAPE))?.[0] ?? "";
    const pieces = text.slice(0, text.length - pen.held.length).split(control);
    for (const [index, piece] of pieces.entries()) {
      if (index % 2 === 1) this.obey(piece, pen);
      else if (piece) this.add({ stream, style: pen.style, text: piece });
    }
    this.dropped += this.lines.splice(0, this.lines.length - MOST_LINES).length;
  }

  private add(part: Part): void {
    if (this.isAtLineStart) this.last.length = 0;
    this.isAtLineStart = false;
    const before = this.last.at(-1);
    const isAlike = before?.stream === part.stream && before.style === part.style;
    if (before && (isAlike || this.last.length >= MOST_PARTS)) before.text += part.text;
    else this.last.push(part);
  }

  private obey(sequence: string, pen: Pen): void {
    const before = this.last.at(-1);
    if (sequence === "\n") {
      this.last = [];
      this.lines.push(this.last);
    } else if (clears.test(sequence)) {
      this.last = [];
      this.lines = [this.last];
      this.dropped = 0;
    } else if (colour.test(sequence)) {
      pen.setColour(sequence);
    } else if (toLineStart.test(sequence)) {
      this.isAtLineStart = true;
    } else if (sequence === "\x1b[2K" || (sequence === "\x1b[K" && this.isAtLineStart)) {
      this.last.length = 0;
    } else if (sequence === "\b" && before) {
      before.text = before.text.slice(0, -1);
    }
  }
}
