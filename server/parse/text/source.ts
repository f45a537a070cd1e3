import type { Range, SourcePosition } from "../../deck/range.ts";
import { type DecodedText, decode, type Input, normalizeLineEnds } from "../../util/decode.ts";

/** Holds a file's decoded text with normalised line ends, and maps indexes in it back to positions in the input. */
export class SourceText {
  readonly text: string;
  private readonly lineStarts: number[];
  /** Says for each index of `text` how much further on it is in the input. It is absent when the two are the same. */
  private readonly shifts: Int32Array | undefined;
  /** The next range is usually on the same line as the last, or just below, and often starts or ends where it did. */
  private lastStart: SourcePosition;
  private lastEnd: SourcePosition;

  constructor(input: Input) {
    const decoded = decode(input);
    this.text = normalizeLineEnds(decoded.text);
    if (this.text.length !== input.length) this.shifts = findShifts(input, decoded, this.text.length);
    this.lineStarts = findLineStarts(this.text);
    this.lastStart = { offset: this.shifts?.[0] ?? 0, line: 1, column: 1 };
    this.lastEnd = this.lastStart;
  }

  range(from: number, to: number): Range {
    const start = this.position(from);
    const end = this.position(Math.max(from, to));
    this.lastStart = start;
    this.lastEnd = end;
    return { start, end };
  }

  /** Returns the index in `text` of a position. */
  indexAt({ line, column }: SourcePosition): number {
    return (this.lineStarts[line - 1] ?? this.text.length) + column - 1;
  }

  private position(requested: number): SourcePosition {
    const index = Math.min(requested, this.text.length);
    const offset = index + (this.shifts?.[index] ?? 0);
    if (offset === this.lastStart.offset) return this.lastStart;
    if (offset === this.lastEnd.offset) return this.lastEnd;
    const line = this.findLine(index, this.lastStart.line - 1);
    return { offset, line: line + 1, column: index - (this.lineStarts[line] ?? 0) + 1 };
  }

  private findLine(index: number, near: number): number {
    const { lineStarts } = this;
    if (near + 2 >= lineStarts.length || index < (lineStarts[near] ?? 0) || index >= (lineStarts[near + 2] ?? 0))
      return findLastAtOrBefore(lineStarts, index);
    return index < (lineStarts[near + 1] ?? 0) ? near : near + 1;
  }
}

export function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}

/** Returns the index of the last number that is at most `value`. The numbers must be in ascending order. */
export function findLastAtOrBefore(numbers: readonly number[], value: number): number {
  let low = 0;
  let high = numbers.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((numbers[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function findShifts(input: Input, { text, encoding }: DecodedText, cleanLength: number): Int32Array {
  const shifts = new Int32Array(cleanLength + 1);
  const unit = encoding?.startsWith("utf-16") ? 2 : 1;
  const utf8 = encoding === "utf-8" && typeof input !== "string" ? input : undefined;
  // Between these runs, each character takes one unit of the input, and so the shift stays the same.
  const uneven = unit === 2 ? /.+/gs : /\r\n|[\x80-\uffff]+/g;
  let index = 0;
  let clean = 0;
  let offset = 0;
  for (let run = uneven.exec(text); run; run = uneven.exec(text)) {
    const even = run.index - index;
    shifts.fill(offset - clean, clean, clean + even);
    clean += even;
    offset += even;
    for (index = run.index; index < uneven.lastIndex; index++) {
      const code = text.charCodeAt(index);
      const dropped = (code === 0xfeff && index === 0) || (code === 0x0a && text.charCodeAt(index - 1) === 0x0d);
      if (!dropped) {
        shifts[clean] = offset - clean;
        clean++;
      }
      offset += utf8 && code >= 0x80 ? utf8Width(code, utf8, offset) : unit;
    }
  }
  shifts.fill(offset - clean, clean);
  shifts[cleanLength] = input.length - cleanLength;
  return shifts;
}

function utf8Width(code: number, bytes: Uint8Array, offset: number): number {
  if (code >= 0xd800 && code <= 0xdfff) return 2;
  const [width, lead] = code < 0x800 ? [2, 0xc0 | (code >> 6)] : [3, 0xe0 | (code >> 12)];
  const isStrayByte = bytes[offset] !== lead || ((bytes[offset + 1] ?? 0) & 0xc0) !== 0x80;
  return isStrayByte ? 1 : width;
}
