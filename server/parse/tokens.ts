import type { Deck } from "../deck/deck.ts";
import type { Node } from "../deck/nodes.ts";
import type { Range, SourcePosition } from "../deck/range.ts";
import { walk } from "../deck/walk.ts";
import { decode, type Input } from "../util/decode.ts";
import { type PreparedDocument, parseWithSource } from "./document.ts";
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

/** Covers a run of characters within one line, or one line end. */
export interface Token {
  kind: TokenKind;
  /** The text is exactly as it stands in the file. */
  text: string;
  range: Range;
}

const kindsByNodeType: Partial<Record<Node["type"], TokenKind>> = {
  text: "text",
  abbreviation: "text",
  inlineCode: "code",
  code: "code",
  formula: "code",
  diagram: "code",
  html: "html",
};

/** Gives each character of the text a kind. Characters left undefined are markup or white space. */
function classifyCharacters(deck: Deck, prepared: PreparedDocument) {
  const { source, text, syntax, lines, parts, resolved } = prepared;
  const kinds = new Array<TokenKind | undefined>(source.text.length);
  const mark = ({ start, end }: Range, kind: TokenKind) => kinds.fill(kind, source.indexAt(start), source.indexAt(end));
  for (const field of parts.fields) mark(field.range, "text");
  walk(deck, (node) => {
    const kind = kindsByNodeType[node.type];
    if (kind && !node.range.file) mark(node.range, kind);
    // A citation's text is generated, so it has no characters in the source.
    return node.type !== "citation" && !(node.type === "group" && node.role === "references" && deck.bibliography);
  });
  for (const { kind, source: line } of lines) {
    if (kind === "comment" || kind === "note" || kind === "command") mark(line.range, kind);
  }
  if (syntax === "plain" && resolved.settings.template) {
    for (const action of findActions(text)) mark(action.source.range, "command");
  }
  return kinds.fill("settings", 0, source.text.length - text.text.length);
}

/** Splits a document into tokens that cover every character once. It reads no included file. */
export async function tokenizeDocument(input: Input, file: string): Promise<Token[]> {
  const parsed = await parseWithSource(input, { file });
  const { source } = parsed;
  const kinds = classifyCharacters(parsed.deck, parsed);
  const kindAt = (index: number): TokenKind => {
    const character = source.text.charAt(index);
    return character === "\n" ? "lineEnd" : (kinds[index] ?? (/\s/.test(character) ? "space" : "markup"));
  };
  const original = decode(input).text;
  const lineEnds = original.match(/\r\n?|\n/g) ?? [];
  const tokens: Token[] = [];
  if (original.startsWith("\uFEFF")) {
    const start: SourcePosition = { offset: 0, line: 1, column: 1 };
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
