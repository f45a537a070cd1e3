// Marked tries every kind of block before a paragraph, and several patterns on each line of a list. These functions give
// the same tokens for blocks that can be read in only one way. A test holds them to that.
import type { Token, Tokens } from "marked";

/** No block but a paragraph starts like this, and no line that underlines one or makes it a table. */
const proseLine = String.raw`(?:[a-zA-Z("“\u00c0-\u1fff\u3040-\ud7ff]|\x60(?!\x60)|\*\*?[a-zA-Z]|_[a-zA-Z]|(?=\[[^\\[\]\n]+\]\()).*`;
const paragraph = new RegExp(String.raw`^${proseLine}(?:\n${proseLine})*(?=\n\n|$)`);
const itemText = new RegExp(String.raw`^(?!\[[ xX]\])${proseLine}(?<!\s)(?:\n${proseLine}(?<!\s))*(?=\n[-*+1]|$)`);
const marker = /^(?:[-*+]|\d{1,9}\.) /;
/** The list ends with the text, or at a blank line above a line that can be no part of it. */
const listLines = new RegExp(String.raw`${marker.source}.+(?:\n.+)*(?=$|\n\n+[a-zA-Z#\x60])`);

/** Tells whether a syntax extension has a say in an item's text. */
type ExtensionTest = (text: string) => boolean;

export function lexSimpleParagraph(src: string): Tokens.Paragraph | undefined {
  const raw = paragraph.exec(src)?.[0];
  return raw === undefined ? undefined : { type: "paragraph", raw, text: raw, tokens: [] };
}

/** Splits lines into items, if each either has the list's kind of marker or is indented as far as its item's text. */
function splitItems(lines: string): Tokens.ListItem[] | undefined {
  const items: Tokens.ListItem[] = [];
  let [indent, sign] = ["", ""];
  for (const line of lines.split("\n")) {
    const mark = marker.exec(line)?.[0];
    const last = items.at(-1);
    if (last) last.raw += "\n";
    if (mark && (!last || mark.endsWith(sign))) {
      indent = " ".repeat(mark.length);
      sign = mark.slice(-2);
      const text = line.slice(mark.length);
      items.push({ type: "list_item", raw: line, task: false, loose: false, text, tokens: [] });
    } else if (last && line.startsWith(indent)) {
      last.raw += line;
      last.text += `\n${line.slice(indent.length)}`;
    } else {
      return undefined;
    }
  }
  return items;
}

function lexItem(content: string, isExtended: ExtensionTest): Token[] | undefined {
  const text = itemText.exec(content)?.[0];
  if (text === undefined || isExtended(content)) return undefined;
  if (text.length === content.length) return [{ type: "text", raw: text, text }];
  const rest = content.slice(text.length + 1);
  // Of the numbered lists, only one that starts at 1 can interrupt text.
  const list = /^\d\d/.test(rest) ? undefined : lexSimpleList(rest, isExtended);
  return list && [{ type: "text", raw: `${text}\n`, text }, list];
}

/** Lexes a tight list whose items hold text, and perhaps another such list. */
export function lexSimpleList(src: string, isExtended: ExtensionTest): Tokens.List | undefined {
  const raw = listLines.exec(src)?.[0];
  const items = raw && splitItems(raw);
  if (!raw || !items) return undefined;
  for (const item of items) {
    const tokens = lexItem(item.text, isExtended);
    if (!tokens) return undefined;
    item.tokens = tokens;
  }
  const start = Number.parseInt(raw, 10);
  const ordered = !Number.isNaN(start);
  return { type: "list", raw, ordered, start: ordered ? start : "", loose: false, items };
}
