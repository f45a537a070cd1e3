import { createAnsiSequenceParser, type ParseToken } from "ansi-sequence-parser";
import type { StreamName } from "../../../server/protocol/snippet.ts";

export type AnsiStyle = Omit<ParseToken, "value">;

export interface OutputSpan {
  stream: StreamName;
  style: AnsiStyle | undefined;
  text: string;
}

/** Limits the lines that are kept, and the differently styled spans in each line. */
const MAX_LINES = 2000;
const MAX_SPANS = 500;
const MAX_ESCAPE_LENGTH = 2048;

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they are what a terminal reads
const controlSequence =
  /(\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]|[\0-\x08\n-\x1f\x7f])/;
const unfinishedEscape = /\x1b(?:\[[0-?]*[ -/]*|\][^\x07\x1b\n]*\x1b?|[ -/]*)$/;
/**
 * Matches what clears the screen. Moving to the top left corner counts, because an animation starts each frame that
 * way.
 */
const clearScreen = /^(\f|\x1bc|\x1b\[([23]J|[01]?(;[01]?)?H))$/;
const colorSequence = /^\x1b\[[\d;]*m$/;
const toLineStart = /^(\r|\x1b\[[01]?G)$/;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: they are what a terminal reads

/** The state that one stream keeps between writes. */
class StreamState {
  style: AnsiStyle | undefined;
  /** The start of an escape sequence that a write cut off. */
  pendingEscape = "";
  private readonly parser = createAnsiSequenceParser();

  setColor(sequence: string): void {
    // The parser does not know that a missing number means 0, and reports a style only along with some text.
    [this.style] = this.parser.parse(`${sequence.replace(/(?<=[[;])(?=[;m])/g, "0")}.`);
  }
}

/**
 * Holds a program's output as lines of styled text. Of a terminal's controls, it supports colours, clearing the screen
 * and rewriting the last line.
 */
export class TerminalBuffer {
  private lastLine: OutputSpan[] = [];
  /** Only the last line ever changes. */
  lines: OutputSpan[][] = [this.lastLine];
  /** How many lines were dropped from the top to stay within the limit. */
  dropped = 0;
  private readonly streams = { stdout: new StreamState(), stderr: new StreamState(), stdin: new StreamState() };
  private isAtLineStart = false;

  write(stream: StreamName, written: string): void {
    const state = this.streams[stream];
    const text = state.pendingEscape + written;
    state.pendingEscape = unfinishedEscape.exec(text.slice(-MAX_ESCAPE_LENGTH))?.[0] ?? "";
    const pieces = text.slice(0, text.length - state.pendingEscape.length).split(controlSequence);
    for (const [index, piece] of pieces.entries()) {
      if (index % 2 === 1) this.applyControl(piece, state);
      else if (piece) this.add({ stream, style: state.style, text: piece });
    }
    this.dropped += this.lines.splice(0, this.lines.length - MAX_LINES).length;
  }

  private add(span: OutputSpan): void {
    if (this.isAtLineStart) this.lastLine.length = 0;
    this.isAtLineStart = false;
    const previous = this.lastLine.at(-1);
    const isSameStyle = previous?.stream === span.stream && previous.style === span.style;
    if (previous && (isSameStyle || this.lastLine.length >= MAX_SPANS)) previous.text += span.text;
    else this.lastLine.push(span);
  }

  private applyControl(sequence: string, state: StreamState): void {
    const previous = this.lastLine.at(-1);
    if (sequence === "\n") {
      this.lastLine = [];
      this.lines.push(this.lastLine);
    } else if (clearScreen.test(sequence)) {
      this.lastLine = [];
      this.lines = [this.lastLine];
      this.dropped = 0;
    } else if (colorSequence.test(sequence)) {
      state.setColor(sequence);
    } else if (toLineStart.test(sequence)) {
      this.isAtLineStart = true;
    } else if (sequence === "\x1b[2K" || (sequence === "\x1b[K" && this.isAtLineStart)) {
      this.lastLine.length = 0;
    } else if (sequence === "\b" && previous) {
      previous.text = previous.text.slice(0, -1);
    }
  }
}
