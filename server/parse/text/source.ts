import type { Range, SourcePosition } from "../../deck/range.ts";
import { type DecodedText, decode, type Input, normalizeLineEnds } from "../../util/decode.ts";

/** Holds a file's decoded text with normalised line ends, and maps indexes in it back to positions in the input. */
export class SourceText {
  readonly text: string;
  private readonly lineStarts: number[];
  /** Maps each index of `text` to its offset in the input. It is absent when the two are the same. */
  private readonly offsets: Uint32Array | undefined;

  constructor(input: Input) {
    const decoded = decode(input);
    this.text = normalizeLineEnds(decoded.text);
    if (this.text.length !== input.length) this.offsets = mapInputOffsets(input, decoded, this.text.length);
    this.lineStarts = findLineStarts(this.text);
  }

  range(from: number, to: number): Range {
    return { start: this.position(from), end: this.position(Math.max(from, to)) };
  }

  /** Returns the index in `text` of a position. */
  indexAt({ line, column }: SourcePosition): number {
    return (this.lineStarts[line - 1] ?? this.text.length) + column - 1;
  }

  private position(requested: number): SourcePosition {
    const index = Math.min(requested, this.text.length);
    const line = findLastAtOrBefore(this.lineStarts, index);
    return { offset: this.offsets?.[index] ?? index, line: line + 1, column: index - (this.lineStarts[line] ?? 0) + 1 };
  }
}

export function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}

/** Returns the index of the last number that is at most `value`. The numbers must be in ascending order. */
export function findLastAtOrBefore(numbers: readonly number[], value: number): number {
  let [low, high] = [0, numbers.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((numbers[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function mapInputOffsets(input: Input, { text, encoding }: DecodedText, cleanLength: number): Uint32Array {
  const offsets = new Uint32Array(cleanLength + 1);
  const unit = encoding?.startsWith("utf-16") ? 2 : 1;
  const utf8 = encoding === "utf-8" && typeof input !== "string" ? input : undefined;
  let [clean, offset] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const dropped = (code === 0xfeff && index === 0) || (code === 0x0a && text.charCodeAt(index - 1) === 0x0d);
    if (!dropped) offsets[clean++] = offset;
    offset += utf8 && code >= 0x80 ? utf8Width(code, utf8, offset) : unit;
  }
  offsets[cleanLength] = input.length;
  return offsets;
}

function utf8Width(code: number, bytes: Uint8Array, offset: number): number {
  if (code >= 0xd800 && code <= 0xdfff) return 2;
  const [width, lead] = code < 0x800 ? [2, 0xc0 | (code >> 6)] : [3, 0xe0 | (code >> 12)];
  const isStrayByte = bytes[offset] !== lead || ((bytes[offset + 1] ?? 0) & 0xc0) !== 0x80;
  return isStrayByte ? 1 : width;
}
