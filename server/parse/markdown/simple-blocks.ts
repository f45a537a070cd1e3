// Marked tries every kind of block before a paragraph, and several patterns on each line of a list. These functions give
// the same tokens for blocks that can be read in only one way. A test holds them to that.
import type { Tokens } from "marked";

/** No block but a paragraph starts like this, and no line that underlines one or makes it a table. */
const proseLine = String.raw`(?:[a-zA-Z("“\u00c0-\u1fff\u3040-\ud7ff]|\x60(?!\x60)|\*\*?[a-zA-Z]|_[a-zA-Z]|(?=\[[^\\[\]\n]+\]\()).*`;
const paragraph = new RegExp(String.raw`^${proseLine}(?:\n${proseLine})*(?=\n\n|$)`);
const item = String.raw`(?!\[[ xX]\])${proseLine}(?<!\s)`;
/** The list ends with the text, or at a blank line above a line that can be no part of it. */
const list = new RegExp(String.raw`^([-*+]) ${item}(?:\n\1 ${item})*(?=$|\n\n+[a-zA-Z#\x60])`);

export function lexSimpleParagraph(src: string): Tokens.Paragraph | undefined {
  const raw = paragraph.exec(src)?.[0];
  return raw === undefined ? undefined : { type: "paragraph", raw, text: raw, tokens: [] };
}

/** Lexes a tight list of bullets that have one line each. */
export function lexSimpleList(src: string): Tokens.List | undefined {
  const raw = list.exec(src)?.[0];
  if (raw === undefined) return undefined;
  const items = raw.split("\n").map((line, index, { length }): Tokens.ListItem => {
    const text = line.slice(2);
    const tokens = [{ type: "text", raw: text, text }];
    return { type: "list_item", raw: index < length - 1 ? `${line}\n` : line, task: false, loose: false, text, tokens };
  });
  return { type: "list", raw, ordered: false, start: "", loose: false, items };
}
