import { DocumentError } from "../../deck/diagnostics.ts";
import { findLastAtOrBefore, findLineStarts } from "../text/source.ts";
import { compilePattern, findFirstMatch, type IndexSpan } from "./pattern.ts";

type AddressDirection = "+" | "-" | undefined;

/**
 * Matches one term of an address: a pattern (its last slash is optional), a count of lines or characters, or a sign.
 */
const addressTerm = /\s*(?:\/(?<pattern>(?:\\.|[^\\/])*\\?)\/?|(?<hash>#?)(?<count>\d+)|(?<sign>[+$,-]))/sy;

/** Returns the lines that an address in the style of the sam editor selects. Indexes start at 0 and exclude `to`. */
export async function selectLines(text: string, address: string): Promise<IndexSpan> {
  const file = new AddressEvaluator(text);
  const found = await file.evaluate(address.trim());
  // A search that wraps around can end before it starts.
  const [from, to] = [Math.min(found.from, found.to), Math.max(found.from, found.to)];
  return { from: file.lineAt(from), to: to === 0 ? 0 : file.lineAt(to - 1) + 1 };
}

/** Evaluates an address against one text, term by term, as a span of character offsets. */
class AddressEvaluator {
  private readonly text: string;
  private readonly lineStarts: number[];

  constructor(text: string) {
    this.text = text;
    this.lineStarts = findLineStarts(text);
  }

  lineAt(offset: number): number {
    return findLastAtOrBefore(this.lineStarts, offset);
  }

  async evaluate(address: string): Promise<IndexSpan> {
    let span: IndexSpan = { from: 0, to: 0 };
    let start: number | undefined;
    let direction: AddressDirection;
    for (let position = 0; position < address.length; ) {
      addressTerm.lastIndex = position;
      const { pattern, hash, count, sign } =
        addressTerm.exec(address)?.groups ?? throwBadAddress(address.slice(position));
      position = addressTerm.lastIndex;
      if (sign === ",") {
        start ??= span.from;
        span = { from: span.to, to: position === address.length ? this.text.length : span.to };
      } else if (sign === "$") {
        span = { from: this.text.length, to: this.text.length };
      } else if (pattern !== undefined) {
        span = await (direction === "-" ? this.searchBack(span, pattern) : this.search(span, pattern));
      } else if (count !== undefined) {
        span = hash
          ? this.moveByCharacters(span, direction, Number(count))
          : this.moveByLines(span, direction, Number(count));
      } else if (direction) {
        span = this.moveByLines(span, direction, 1);
      }
      direction = sign === "+" || sign === "-" ? sign : undefined;
    }
    if (direction) span = this.moveByLines(span, direction, 1);
    return { from: start ?? span.from, to: span.to };
  }

  /**
   * Searches forwards and wraps around. The rest of the text is searched alone, so `^` also matches where it starts.
   */
  private async search({ to }: IndexSpan, pattern: string): Promise<IndexSpan> {
    const expression = await compilePattern(pattern);
    for (const origin of new Set([to, 0])) {
      const found = findFirstMatch(expression, this.text.slice(origin));
      if (found) return { from: origin + found.from, to: origin + found.to };
    }
    return throwNoMatch(pattern);
  }

  private async searchBack({ from }: IndexSpan, pattern: string): Promise<IndexSpan> {
    const matches = [...(await compilePattern(pattern))(this.text)];
    return matches.findLast((match) => match.to <= from) ?? matches.at(-1) ?? throwNoMatch(pattern);
  }

  private moveByLines(span: IndexSpan, direction: AddressDirection, count: number): IndexSpan {
    if (direction === "-") {
      // Counting back begins at the start of the line, so `-1` ends a range just above that line.
      const line = this.lineAt(span.from);
      return count <= 1 ? this.lineStart(line) : this.wholeLine(line - count + 1);
    }
    const next = direction && span.to > 0 ? this.lineAt(span.to - 1) + 1 : 0;
    return count === 0 ? this.lineStart(next) : this.wholeLine(next + count - 1);
  }

  private lineStart(line: number): IndexSpan {
    const start = this.lineStarts[line] ?? this.text.length;
    return { from: start, to: start };
  }

  private wholeLine(line: number): IndexSpan {
    const from = this.lineStarts[line] ?? this.text.length;
    return from < this.text.length ? { from, to: this.lineStart(line + 1).from } : this.throwOutOfRange();
  }

  private moveByCharacters(span: IndexSpan, direction: AddressDirection, count: number): IndexSpan {
    const origin = direction === "-" ? span.from : direction ? span.to : 0;
    const characters = [...(direction === "-" ? this.text.slice(0, origin) : this.text.slice(origin))];
    if (count > characters.length) this.throwOutOfRange();
    const offset =
      direction === "-"
        ? characters.slice(0, characters.length - count).join("").length
        : origin + characters.slice(0, count).join("").length;
    return { from: offset, to: offset };
  }

  private throwOutOfRange(): never {
    const count = this.text ? this.lineAt(this.text.length - 1) + 1 : 0;
    throw new DocumentError(
      "no-match",
      `The address leads outside the file, which has ${count} line${count === 1 ? "" : "s"}.`,
    );
  }
}

function throwNoMatch(pattern: string): never {
  throw new DocumentError("no-match", `Nothing in the file matches /${pattern}/.`);
}

function throwBadAddress(rest: string): never {
  const hint = "Addresses look like 12, 8,10 or /^func main/,/^}/.";
  throw new DocumentError("bad-address", `The address cannot be read from "${rest.trim()}" on.`, hint);
}
