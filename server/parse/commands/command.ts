import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, MediaSize } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import type { ParseContext } from "../context.ts";
import type { OutlineBuilder } from "../outline.ts";
import type { Excerpt } from "../text/excerpt.ts";

export interface CommandWord {
  /** Without its quotes. */
  text: string;
  quoted: boolean;
  source: Excerpt;
  /** All that follows it on the line. */
  rest: Excerpt;
}

/** One line such as `.image gopher.png 200 _`. */
export interface CommandCall {
  line: Excerpt;
  /** All that follows the command's name. */
  rest: Excerpt;
  words: CommandWord[];
  range: Range;
  /** The sections read so far, for a command that does more than add a block. */
  outline: OutlineBuilder;
}

export interface DocumentCommand {
  /** Without the dot. */
  name: string;
  /** The arguments, as shown when they are wrong. */
  usage: string;
  parse(call: CommandCall, context: ParseContext): Block[] | Promise<Block[]>;
}

export function splitWords(line: Excerpt): CommandWord[] {
  return Array.from(line.text.matchAll(/"((?:\\.|[^"\\])*)"(?=\s|$)|\S+/g), ({ 0: raw, 1: inQuotes, index }) => ({
    text: inQuotes?.replace(/\\(["\\])/g, "$1") ?? raw,
    quoted: inQuotes !== undefined,
    source: line.slice(index, index + raw.length),
    rest: line.slice(index + raw.length).trim(),
  }));
}

/** The command's usage is added as the hint. */
export function throwBadArguments(message: string): never {
  throw new DocumentError("bad-arguments", message);
}

export function requireWord(word: CommandWord | undefined, what: string): CommandWord {
  return word?.text ? word : throwBadArguments(`The ${what} is missing.`);
}

export function rejectExtraWords(words: readonly CommandWord[]): void {
  if (words[0]) throwBadArguments(`"${words[0].text}" is one argument too many.`);
}

/** `HEIGHT WIDTH` or nothing. `_` and 0 keep the proportion. */
export function parseSize(words: readonly CommandWord[]): MediaSize {
  const invalid = words.slice(0, 2).find(({ text }) => !/^(\d+|_)$/.test(text));
  if (invalid && /\.[a-z]\w+$/i.test(invalid.text)) throwBadArguments("A name with spaces in it needs double quotes.");
  if (invalid) throwBadArguments(`"${invalid.text}" is not a size: give a whole number, or _ to keep the proportion.`);
  if (words.length === 1) throwBadArguments("A size takes a height and a width; _ keeps the proportion.");
  rejectExtraWords(words.slice(2));
  const [height, width] = words.map(({ text }) => Number(text));
  return { ...(height ? { height } : {}), ...(width ? { width } : {}) };
}
