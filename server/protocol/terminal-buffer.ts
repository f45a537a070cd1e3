import { createAnsiSequenceParser, type ParseToken } from "ansi-sequence-parser";
import type { StreamName } from "./snippet.ts";

export type AnsiStyle = Omit<ParseToken, "value">;

export interface OutputSpan {
  stream: StreamName;
  style: AnsiStyle | undefined;
  text: string;
}

/** These limit what is kept, so that drawing all of it is quick whatever a program writes. */
const MAX_LINES = 2000;
const MAX_CHARACTERS = 200_000;
const MAX_SPANS = 5000;
/** A line that outgrows these continues on a new one, because the last line is laid out again at every draw. */
export const MAX_LINE_LENGTH = 4000;
const MAX_LINE_SPANS = 500;
/** A picture counts as this many characters, however long its data is. */
const PICTURE_CHARACTERS = 1000;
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

const lengthOf = (line: OutputSpan[]) => line.reduce((sum, { text }) => sum + text.length, 0);

export function isPictureLine([first]: OutputSpan[]): boolean {
  return first?.stream === "stdout" && first.text.startsWith("IMAGE:");
}

/**
 * Returns the URL of the picture in an `IMAGE:` line. Only SVG needs the right media type, because browsers detect other
 * formats from the content.
 */
export function pictureUrl(line: string): string | undefined {
  const data = /^IMAGE:\s*([A-Za-z\d+/]{16,}={0,2})\s*$/.exec(line)?.[1];
  return data && `data:image/${/^(PHN2Z|PD94b)/.test(data) ? "svg+xml" : "png"};base64,${data}`;
}

export const countCharacters = (line: OutputSpan[]) => (isPictureLine(line) ? PICTURE_CHARACTERS : lengthOf(line));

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
  /** The totals of all lines but the last. */
  private kept = { characters: 0, spans: 0 };

  write(stream: StreamName, written: string): void {
    const state = this.streams[stream];
    const text = state.pendingEscape + written;
    state.pendingEscape = unfinishedEscape.exec(text.slice(-MAX_ESCAPE_LENGTH))?.[0] ?? "";
    const pieces = text.slice(0, text.length - state.pendingEscape.length).split(controlSequence);
    for (const [index, piece] of pieces.entries()) {
      if (index % 2 === 1) this.applyControl(piece, state);
      else if (piece) this.add({ stream, style: state.style, text: piece });
    }
    this.dropOldLines();
  }

  private add({ stream, style, text }: OutputSpan): void {
    if (this.isAtLineStart) this.lastLine.length = 0;
    this.isAtLineStart = false;
    for (let rest = text; rest; ) {
      const previous = this.lastLine.at(-1);
      const isSameStyle = previous?.stream === stream && previous.style === style;
      const isFull = !isSameStyle && this.lastLine.length >= MAX_LINE_SPANS;
      let room = isFull ? 0 : MAX_LINE_LENGTH - lengthOf(this.lastLine);
      if (room <= 0 && isSameStyle && isPictureLine(this.lastLine)) room = rest.length;
      // The two halves of a surrogate pair stay together.
      if (room >= 0 && /[\udc00-\udfff]/.test(rest.charAt(room))) room++;
      if (room <= 0) this.startLine();
      else if (previous && isSameStyle) previous.text += rest.slice(0, room);
      else this.lastLine.push({ stream, style, text: rest.slice(0, room) });
      rest = rest.slice(Math.max(0, room));
    }
  }

  private startLine(): void {
    this.kept.characters += countCharacters(this.lastLine);
    this.kept.spans += this.lastLine.length;
    this.lastLine = [];
    this.lines.push(this.lastLine);
  }

  private dropOldLines(): void {
    const { lines, kept } = this;
    let count = 0;
    while (lines.length - count > MAX_LINES || kept.characters > MAX_CHARACTERS || kept.spans > MAX_SPANS) {
      const line = lines[count++] ?? [];
      kept.characters -= countCharacters(line);
      kept.spans -= line.length;
    }
    this.dropped += lines.splice(0, count).length;
  }

  private applyControl(sequence: string, state: StreamState): void {
    const previous = this.lastLine.at(-1);
    if (sequence === "\n") {
      this.startLine();
    } else if (clearScreen.test(sequence)) {
      this.lastLine = [];
      this.lines = [this.lastLine];
      this.dropped = 0;
      this.kept = { characters: 0, spans: 0 };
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
