import type { Deck } from "../deck/deck.ts";
import type { Node } from "../deck/nodes.ts";
import type { Position, Range } from "../deck/range.ts";
import { walk } from "../deck/walk.ts";
import { decode, type Input } from "../decode.ts";
import { splitOpening } from "./header/header.ts";
import type { PreparedDocument } from "./prepare.ts";
import { findActions } from "./template/actions.ts";

export type TokenKind =
  | "byteOrderMark"
  | "settings"
  | "comment"
  | "note"
  | "command"
  | "text"
  | "code"
  | "html"
  | "markup"
  | "space"
  | "lineEnd";

/** A stretch of one line, or the end of one. */
export interface Token {
  kind: TokenKind;
  /** As it stands in the file. */
  text: string;
  range: Range;
}

const kindsOfNodes: Partial<Record<Node["type"], TokenKind>> = {
  text: "text",
  abbreviation: "text",
  inlineCode: "code",
  code: "code",
  formula: "code",
  diagram: "code",
  html: "html",
};

/** The kind of each character of the clean text. What nothing here claims is markup, or space. */
function kindsOfCharacters(deck: Deck, prepared: PreparedDocument) {
  const { source, text, syntax, lines, configuration } = prepared;
  const kinds = new Array<TokenKind | undefined>(source.text.length);
  const claim = ({ start, end }: Range, kind: TokenKind) =>
    kinds.fill(kind, source.indexAt(start), source.indexAt(end));
  for (const field of splitOpening(prepared).fields) claim(field.range, "text");
  walk(deck, (node) => {
    const kind = kindsOfNodes[node.type];
    if (kind) claim(node.range, kind);
    // The text of these is ours, and not what the author typed.
    return node.type !== "citation";
  });
  for (const { kind, source: line } of lines) {
    if (kind === "comment" || kind === "note" || kind === "command") claim(line.range, kind);
  }
  if (syntax === "plain" && configuration.settings.template) {
    for (const action of findActions(text)) claim(action.source.range, "command");
  }
  return kinds.fill("settings", 0, source.text.length - text.text.length);
}

/** The deck must be parsed from this input, with no other document included. */
export function tokensOf(input: Input, deck: Deck, prepared: PreparedDocument): Token[] {
  const { source } = prepared;
  const kinds = kindsOfCharacters(deck, prepared);
  const kindAt = (index: number): TokenKind => {
    const character = source.text.charAt(index);
    return character === "\n" ? "lineEnd" : (kinds[index] ?? (/\s/.test(character) ? "space" : "markup"));
  };
  const written = decode(input).text;
  const lineEnds = written.match(/\r\n?|\n/g) ?? [];
  const tokens: Token[] = [];
  if (written.startsWith("\uFEFF")) {
    const start: Position = { offset: 0, line: 1, column: 1 };
    tokens.push({ kind: "byteOrderMark", text: "\uFEFF", range: { start, end: source.range(0, 0).start } });
  }
  for (let from = 0, to = 1; from < source.text.length; from = to++) {
    const kind = kindAt(from);
    while (kind !== "lineEnd" && to < source.text.length && kindAt(to) === kind) to++;
    const range = source.range(from, to);
    const text = kind === "lineEnd" ? (lineEnds[range.start.line - 1] ?? "\n") : source.text.slice(from, to);
    tokens.push({ kind, text, range });
  }
  return tokens;
}
