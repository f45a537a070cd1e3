import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, MediaSize } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import type { ParseContext } from "../context.ts";
import type { OutlineBuilder } from "../outline.ts";
import type { Excerpt } from "../text/excerpt.ts";

export interface CommandWord {
  /** The text has its surrounding quotation marks removed. */
  text: string;
  quoted: boolean;
  source: Excerpt;
  /** Holds the rest of the line after this word. */
  textAfter: Excerpt;
}

/** Describes one command line, such as `.image gopher.png 200 _`. */
export interface CommandCall {
  line: Excerpt;
  /** Holds the rest of the line after the command's name. */
  argumentText: Excerpt;
  words: CommandWord[];
  range: Range;
  /** Gives access to the sections built so far, for a command that does more than add a block. */
  outline: OutlineBuilder;
}

/** Defines a command such as `.image`. The built-in commands are listed in `index.ts`. */
export interface DocumentCommand {
  /** The name has no leading dot. */
  name: string;
  /** Describes the arguments. It is shown as a hint when they are wrong. */
  usage: string;
  parse(call: CommandCall, context: ParseContext): Block[] | Promise<Block[]>;
}

const wordPattern = /"((?:\\.|[^"\\])*)"(?=\s|$)|\S+/g;

/** Splits a command's arguments at white space. Text in double quotes counts as one word. */
export function splitWords(line: Excerpt): CommandWord[] {
  const words: CommandWord[] = [];
  wordPattern.lastIndex = 0;
  for (let match = wordPattern.exec(line.text); match; match = wordPattern.exec(line.text)) {
    const { 0: raw, 1: inQuotes, index } = match;
    words.push({
      text: inQuotes?.replace(/\\(["\\])/g, "$1") ?? raw,
      quoted: inQuotes !== undefined,
      source: line.slice(index, index + raw.length),
      textAfter: line.slice(index + raw.length).trim(),
    });
  }
  return words;
}

/** Throws a `bad-arguments` error. `runCommand` adds the command's usage as the hint. */
export function throwBadArguments(message: string): never {
  throw new DocumentError("bad-arguments", message);
}

export function requireWord(word: CommandWord | undefined, description: string): CommandWord {
  return word?.text ? word : throwBadArguments(`The ${description} is missing.`);
}

export function rejectExtraWords(words: readonly CommandWord[]): void {
  if (words[0]) throwBadArguments(`"${words[0].text}" is one argument too many.`);
}

/** Parses an optional `HEIGHT WIDTH`. `_` or 0 for one of them keeps the aspect ratio. A lone percentage is the width. */
export function parseSize(words: readonly CommandWord[]): MediaSize {
  const invalid = words.slice(0, 2).find(({ text }) => !/^(\d+|_|(100|\d\d?(\.\d+)?)%)$/.test(text));
  if (invalid && /\.[a-z]\w+$/i.test(invalid.text)) throwBadArguments("A name with spaces in it needs double quotes.");
  if (invalid) {
    throwBadArguments(`"${invalid.text}" is not a size: give a whole number, up to 100%, or _ to keep the proportion.`);
  }
  rejectExtraWords(words.slice(2));
  const texts = words.map(({ text }) => text);
  if (texts.length === 1 && !texts[0]?.endsWith("%")) {
    throwBadArguments("A size takes a height and a width; _ keeps the proportion.");
  }
  const size: MediaSize = {};
  for (const [side, text = ""] of [
    ["height", texts.at(-2)],
    ["width", texts.at(-1)],
  ] as const) {
    const value = Number.parseFloat(text);
    if (value) size[text.endsWith("%") ? (`${side}Percent` as const) : side] = value;
  }
  return size;
}
