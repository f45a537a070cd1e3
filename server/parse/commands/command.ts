import { Mistake } from "../../deck/diagnostics.ts";
import type { Block, Size } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import type { ParseContext } from "../context.ts";
import type { Outline } from "../outline.ts";
import type { Excerpt } from "../text/excerpt.ts";

export interface Word {
  /** Without its quotes. */
  text: string;
  quoted: boolean;
  source: Excerpt;
  /** All that follows it on the line. */
  rest: Excerpt;
}

/** One line such as `.image gopher.png 200 _`. */
export interface Call {
  line: Excerpt;
  /** All that follows the command's name. */
  rest: Excerpt;
  words: Word[];
  range: Range;
  /** The sections read so far, for a command that does more than add a block. */
  outline: Outline;
}

export interface Command {
  /** Without the dot. */
  name: string;
  /** The arguments, as shown when they are wrong. */
  usage: string;
  parse(call: Call, context: ParseContext): Block[] | Promise<Block[]>;
}

export function splitWords(line: Excerpt): Word[] {
  return Array.from(line.text.matchAll(/"((?:\\.|[^"\\])*)"(?=\s|$)|\S+/g), ({ 0: raw, 1: inQuotes, index }) => ({
    text: inQuotes?.replace(/\\(["\\])/g, "$1") ?? raw,
    quoted: inQuotes !== undefined,
    source: line.slice(index, index + raw.length),
    rest: line.slice(index + raw.length).trim(),
  }));
}

/** The command's usage is added as the hint. */
export function badArguments(message: string): never {
  throw new Mistake("bad-arguments", message);
}

export function required(word: Word | undefined, what: string): Word {
  return word?.text ? word : badArguments(`The ${what} is missing.`);
}

export function refuseExtra(words: readonly Word[]): void {
  if (words[0]) badArguments(`"${words[0].text}" is one argument too many.`);
}

/** `HEIGHT WIDTH` or nothing. `_` and 0 keep the proportion. */
export function parseSize(words: readonly Word[]): Size {
  const wrong = words.slice(0, 2).find(({ text }) => !/^(\d+|_)$/.test(text));
  if (wrong && /\.[a-z]\w+$/i.test(wrong.text)) badArguments("A name with spaces in it needs double quotes.");
  if (wrong) badArguments(`"${wrong.text}" is not a size: give a whole number, or _ to keep the proportion.`);
  if (words.length === 1) badArguments("A size takes a height and a width; _ keeps the proportion.");
  refuseExtra(words.slice(2));
  const [height, width] = words.map(({ text }) => Number(text));
  return { ...(height ? { height } : {}), ...(width ? { width } : {}) };
}
