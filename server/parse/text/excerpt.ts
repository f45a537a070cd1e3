import type { Range } from "../../deck/range.ts";
import { findLastAtOrBefore, type SourceText } from "./source.ts";

/** Holds text that knows where each of its characters stood in the source, however it was cut and joined. */
export class Excerpt {
  readonly text: string;
  private readonly source: SourceText;
  /** Is absent when the text stands in the source as it is, at `offset`. */
  private readonly locate: ((index: number) => number) | undefined;
  private readonly offset: number;

  private constructor(text: string, source: SourceText, locate: Excerpt["locate"], offset: number) {
    this.text = text;
    this.source = source;
    this.locate = locate;
    this.offset = offset;
  }

  static of(source: SourceText): Excerpt {
    return new Excerpt(source.text, source, undefined, 0);
  }

  /** Joins excerpts of the same source. There must be at least one. */
  static join(parts: readonly Excerpt[], separator = "\n"): Excerpt {
    const first = parts[0];
    if (!first) throw new RangeError("There is nothing to join");
    if (parts.length === 1) return first;
    const { source, offset } = first;
    const starts: number[] = [];
    let length = 0;
    let isContiguous = true;
    for (const part of parts) {
      isContiguous &&=
        !part.locate &&
        part.offset === offset + length &&
        (starts.length === 0 || source.text.startsWith(separator, part.offset - separator.length));
      starts.push(length);
      length += part.text.length + separator.length;
    }
    if (isContiguous)
      return new Excerpt(source.text.slice(offset, offset + length - separator.length), source, undefined, offset);
    const locate = (index: number) => {
      const partIndex = findLastAtOrBefore(starts, index);
      return (parts[partIndex] ?? first).sourceIndex(index - (starts[partIndex] ?? 0));
    };
    return new Excerpt(parts.map((part) => part.text).join(separator), source, locate, 0);
  }

  get range(): Range {
    return this.rangeOf(0, this.text.length);
  }

  /** Returns the range of a part of the text. */
  rangeOf(from: number, to: number): Range {
    const start = this.sourceIndex(from);
    return this.source.range(start, to > from ? this.sourceIndex(to - 1) + 1 : start);
  }

  /** Returns the range of what stands between this excerpt and a later one. */
  rangeUpTo(next: Excerpt): Range {
    return this.source.range(this.sourceIndex(this.text.length), next.sourceIndex(0));
  }

  slice(from: number, to = this.text.length): Excerpt {
    return new Excerpt(this.text.slice(from, to), this.source, this.locate, this.offset + from);
  }

  trim(): Excerpt {
    const end = this.text.trimEnd().length;
    return this.slice(Math.min(end, this.text.length - this.text.trimStart().length), end);
  }

  trimEnd(): Excerpt {
    const text = this.text.trimEnd();
    return text.length === this.text.length ? this : new Excerpt(text, this.source, this.locate, this.offset);
  }

  lines(): Excerpt[] {
    let start = 0;
    return this.text.split("\n").map((text) => {
      const line = new Excerpt(text, this.source, this.locate, this.offset + start);
      start += text.length + 1;
      return line;
    });
  }

  /** Returns an excerpt with other text at the same position in the source. */
  withText(text: string): Excerpt {
    const last = Math.max(0, this.text.length - 1);
    const locate = (index: number) => this.sourceIndex(index < text.length - 1 ? Math.min(index, last) : last);
    return text === this.text ? this : new Excerpt(text, this.source, locate, 0);
  }

  /**
   * Locates text that was made from this excerpt by removing prefixes from its lines, such as the `>` of a quotation.
   */
  locateInner(text: string): Excerpt {
    if (text === this.text) return this;
    const whole = this.text.lastIndexOf(text);
    if (whole >= 0) return this.slice(whole, whole + text.length);
    const outer = this.lines();
    let row = 0;
    const lines = text.split("\n").map((line) => {
      const words = line.trim();
      if (!outer[row]?.text.includes(words) && outer[row + 1]?.text.includes(words)) row++;
      const outerLine = outer[row++] ?? this.slice(this.text.length);
      const start = outerLine.text.lastIndexOf(words);
      if (start < 0) return outerLine.withText(line);
      const indent = line.length - line.trimStart().length;
      const locate = (index: number) => outerLine.sourceIndex(Math.max(0, start + index - indent));
      return new Excerpt(line, this.source, locate, 0);
    });
    return Excerpt.join(lines);
  }

  private sourceIndex(index: number): number {
    return this.locate ? this.locate(this.offset + index) : this.offset + index;
  }
}
