import type { MarkedToken, Token, Tokens } from "marked";
import type { Block, Code, Heading, Inline, List, ListItem, Table, TableRow } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { checkDepth } from "../limits.ts";
import { Excerpt } from "../text/excerpt.ts";
import type { BlockRule } from "./addition.ts";
import { applyAttributes, splitAttributes } from "./attributes.ts";
import { decodeEntities } from "./inlines.ts";
import type { RuleToken } from "./lexer.ts";
import { placed, placedMatch } from "./placing.ts";

export interface BlockParts {
  inline(text: Excerpt): Inline[];
  fence(code: Code, info: string, source: Excerpt): Block;
}

export function blockNodes(tokens: readonly Token[], text: Excerpt, parts: BlockParts, depth = 0): Block[] {
  checkDepth(depth);
  return Array.from(placed(tokens, text)).flatMap(([token, source]) => {
    if (token.type !== "rule") return blockNode(token as MarkedToken, source.trimEnd(), parts, depth) ?? [];
    const { rule, match } = token as RuleToken<BlockRule>;
    return rule.build(placedMatch(match, source));
  });
}

function blockNode(token: MarkedToken, source: Excerpt, parts: BlockParts, depth: number): Block | undefined {
  const { range } = source;
  switch (token.type) {
    case "paragraph":
    case "text":
      return { type: "paragraph", children: parts.inline(source.inner(token.text.trim())), range };
    case "heading":
      return heading(token.depth, source.inner(token.text), range, parts.inline);
    case "blockquote":
      return { type: "quote", children: blockNodes(token.tokens, source.inner(token.text), parts, depth + 1), range };
    case "list":
      return list(token, source, parts, depth);
    case "table":
      return table(token, source, parts);
    case "code": {
      const lines = token.text ? token.text.replace(/\n$/, "").split("\n") : [];
      const code: Code = { type: "code", lines: lines.map((text, index) => ({ text, number: index + 1 })), range };
      return token.lang ? parts.fence(code, decodeEntities(token.lang), source) : code;
    }
    case "html":
      return { type: "html", value: token.text, range };
    case "hr":
      return { type: "rule", range };
    default:
      return undefined;
  }
}

export function heading(level: number, title: Excerpt, range: Range, read: (text: Excerpt) => Inline[]): Heading {
  const { text, list } = splitAttributes(title);
  const node: Heading = { type: "heading", level, children: read(text), range };
  applyAttributes(node, list);
  return node;
}

function list(token: Tokens.List, source: Excerpt, parts: BlockParts, depth: number): List {
  const children = Array.from(placed(token.items, source), ([item, whole]): ListItem => {
    const itemSource = whole.trimEnd();
    const content = blockNodes(withoutCheckbox(item), itemSource.inner(item.text.trimEnd()), parts, depth + 1);
    const task = item.task ? { checked: item.checked === true } : {};
    return { type: "listItem", ...task, children: content, range: itemSource.range };
  });
  const start = token.ordered ? { start: Number(token.start) } : {};
  return { type: "list", ...start, tight: !token.loose, children, range: source.range };
}

/** Marked takes the box off the item's text, but leaves it among the item's tokens. */
function withoutCheckbox({ task, tokens }: Tokens.ListItem): Token[] {
  const [first, ...rest] = tokens;
  if (!task || !first) return tokens;
  if (first.type !== "paragraph") return rest;
  return [{ ...first, raw: first.raw.slice("[x] ".length), text: first.text.slice("[x] ".length) }, ...rest];
}

function table(token: Tokens.Table, source: Excerpt, parts: BlockParts): Table {
  const lines = source.lines().toSpliced(1, 1);
  const children = [token.header, ...token.rows].map((cells, index) => tableRow(cells, lines[index] ?? source, parts));
  return { type: "table", align: token.align, children, range: source.range };
}

function tableRow(cells: Tokens.TableCell[], line: Excerpt, parts: BlockParts): TableRow {
  let cursor = 0;
  const children = cells.map(({ text }) => {
    // Marked has taken the backslash out of each `\|`.
    const pieces = text.split(/(?=\|)/).map((piece) => {
      const start = Math.max(cursor, line.text.indexOf(piece, cursor));
      cursor = start + piece.length;
      return line.slice(start, cursor).rewritten(piece);
    });
    const cell = Excerpt.join(pieces, "");
    return { type: "tableCell" as const, children: parts.inline(cell), range: cell.range };
  });
  return { type: "tableRow", children, range: line.range };
}
