// Marked tries a dozen patterns at each mark in a text. Most texts have only marks that can be read in one way, and
// this reads those many times as fast. A test holds it to the same result.
import type { Inline } from "../../deck/nodes.ts";
import type { Excerpt } from "../text/excerpt.ts";
import { createTextNode, decodeEntities } from "./inlines.ts";

/** Matches whatever may be more than text. An underscore inside a word is not. */
const mark = /[\\<[`*~@]|_(?:(?![a-zA-Z\d])|(?<![a-zA-Z\d]_))|:\/\/|www\.| {2}\n/g;
const codeSpan = /`([^`]+)`(?!`)/y;
const link = /(?<!!)\[((?:[^\\<[\]`]|`[^\\<[\]`]+`(?!`))+)\]\(([^\0- \s\\<>()`]+)\)/y;
const emphasis =
  /(?<![^ \n(])(\*\*?|_)([a-zA-Z\d][^\\<[\]`*~_]*)(?:(?<=[a-zA-Z\d])\1(?![^ \n.,;:!?)])|(?<=[.:!?])\1(?![^ \n]))/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

function addText(nodes: Inline[], source: Excerpt, from: number, to: number): void {
  if (to === from) return;
  nodes.push({ type: "text", value: decodeEntities(source.text.slice(from, to)), range: source.rangeOf(from, to) });
}

/** Adds the node that starts at a mark, and returns its length. Returns 0 if it is not a simple one. */
function addMarkup(nodes: Inline[], source: Excerpt, index: number, isInLink: boolean): number {
  const { text } = source;
  const first = text[index];
  const match = matchAt(first === "`" ? codeSpan : first === "[" ? link : emphasis, text, index);
  if (!match) return 0;
  const { 0: whole, 1: one = "", 2: two = "" } = match;
  const range = source.rangeOf(index, index + whole.length);
  if (first === "`") {
    const value = one.replaceAll("\n", " ");
    const isPadded = value.startsWith(" ") && value.endsWith(" ") && /[^ ]/.test(value);
    nodes.push({ type: "inlineCode", value: isPadded ? value.slice(1, -1) : value, range });
  } else if (first === "[") {
    const children = parseSimpleInline(source.slice(index + 1, index + 1 + one.length), true);
    if (!children) return 0;
    nodes.push({ type: "link", url: decodeEntities(two), children, range });
  } else {
    const children = parseSimpleInline(source.slice(index + one.length, index + one.length + two.length), isInLink);
    if (!children) return 0;
    nodes.push({ type: "font", font: one === "**" ? "bold" : "italic", children, range });
  }
  return whole.length;
}

/** Parses text with simple code spans, links and emphasis. Returns undefined if it may hold anything else. */
export function parseSimpleInline(source: Excerpt, isInLink = false): Inline[] | undefined {
  const { text } = source;
  let found = matchAt(mark, text, 0);
  if (!found && text) return [createTextNode(source, decodeEntities(text))];
  const nodes: Inline[] = [];
  let position = 0;
  while (found) {
    const { 0: sign, index } = found;
    let next = index + sign.length;
    // An address in a link's label is text.
    if (!isInLink || (sign !== "://" && sign !== "www." && sign !== "@")) {
      addText(nodes, source, position, index);
      const length = addMarkup(nodes, source, index, isInLink);
      if (length === 0) return undefined;
      next = position = index + length;
    }
    found = matchAt(mark, text, next);
  }
  addText(nodes, source, position, text.length);
  return nodes;
}
