import type { MarkedToken, Token, Tokens } from "marked";
import type { Block, Code, Heading, Inline, ListItem, ListNode, Table, TableRow } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { checkDepth } from "../limits.ts";
import { Excerpt } from "../text/excerpt.ts";
import { applyAttributes, splitAttributes } from "./attributes.ts";
import type { BlockRule } from "./extension.ts";
import { decodeEntities } from "./inlines.ts";
import type { RuleToken } from "./lexer.ts";
import { createRuleMatch, locateTokens } from "./token-positions.ts";

export interface BlockContentParser {
  parseInline(text: Excerpt): Inline[];
  parseFence(code: Code, info: string, source: Excerpt): Block;
}

/** Builds block nodes from marked's tokens, with their ranges in the source. */
export function buildBlocks(tokens: readonly Token[], text: Excerpt, parser: BlockContentParser, depth = 0): Block[] {
  checkDepth(depth);
  const blocks: Block[] = [];
  locateTokens(tokens, text, (token, source) => {
    if (token.type === "rule") {
      const { rule, match } = token as RuleToken<BlockRule>;
      for (const block of rule.build(createRuleMatch(match, source))) blocks.push(block);
    } else if (token.type !== "space") {
      const block = buildBlock(token as MarkedToken, source.trimEnd(), parser, depth);
      if (block) blocks.push(block);
    }
  });
  return blocks;
}

function buildBlock(token: MarkedToken, source: Excerpt, parser: BlockContentParser, depth: number): Block | undefined {
  const { range } = source;
  switch (token.type) {
    case "paragraph":
    case "text":
      return { type: "paragraph", children: parser.parseInline(source.locateInner(token.text.trim())), range };
    case "heading":
      return buildHeading(token.depth, source.locateInner(token.text), range, parser.parseInline);
    case "blockquote":
      return {
        type: "quote",
        children: buildBlocks(token.tokens, source.locateInner(token.text), parser, depth + 1),
        range,
      };
    case "list":
      return buildList(token, source, parser, depth);
    case "table":
      return buildTable(token, source, parser);
    case "code": {
      const lines = token.text ? token.text.replace(/\n$/, "").split("\n") : [];
      const code: Code = { type: "code", lines: lines.map((text, index) => ({ text, number: index + 1 })), range };
      return token.lang ? parser.parseFence(code, decodeEntities(token.lang), source) : code;
    }
    case "html":
      return { type: "html", value: token.text, range };
    case "hr":
      return { type: "rule", range };
    default:
      return undefined;
  }
}

export function buildHeading(
  level: number,
  title: Excerpt,
  range: Range,
  parseInline: (text: Excerpt) => Inline[],
): Heading {
  const { text, list } = splitAttributes(title);
  const node: Heading = { type: "heading", level, children: parseInline(text), range };
  if (list) applyAttributes(node, list);
  return node;
}

function buildList(token: Tokens.List, source: Excerpt, parser: BlockContentParser, depth: number): ListNode {
  const items: ListItem[] = [];
  locateTokens(token.items, source, (item, whole) => {
    const itemSource = whole.trimEnd();
    const { range } = itemSource;
    const tokens = item.task ? removeCheckbox(item.tokens) : item.tokens;
    const children = buildBlocks(tokens, itemSource.locateInner(item.text.trimEnd()), parser, depth + 1);
    const checked = item.checked === true;
    items.push(item.task ? { type: "listItem", checked, children, range } : { type: "listItem", children, range });
  });
  const start = token.ordered ? { start: Number(token.start) } : {};
  return { type: "list", ...start, tight: !token.loose, children: items, range: source.range };
}

/** Marked removes the checkbox from a task item's text, but leaves it among the item's tokens. */
function removeCheckbox([first, ...rest]: Token[]): Token[] {
  if (first?.type !== "paragraph") return rest;
  return [{ ...first, raw: first.raw.slice("[x] ".length), text: first.text.slice("[x] ".length) }, ...rest];
}

function buildTable(token: Tokens.Table, source: Excerpt, parser: BlockContentParser): Table {
  const lines = source.lines().toSpliced(1, 1);
  const children = [token.header, ...token.rows].map((cells, index) =>
    buildTableRow(cells, lines[index] ?? source, parser),
  );
  return { type: "table", align: token.align, children, range: source.range };
}

function buildTableRow(cells: Tokens.TableCell[], line: Excerpt, parser: BlockContentParser): TableRow {
  let cursor = 0;
  const children = cells.map(({ text }) => {
    // Marked has removed the backslash from each `\|`, so the pieces of the cell are located one by one.
    const pieces = text.split(/(?=\|)/).map((piece) => {
      const start = Math.max(cursor, line.text.indexOf(piece, cursor));
      cursor = start + piece.length;
      return line.slice(start, cursor).withText(piece);
    });
    const cell = Excerpt.join(pieces, "");
    return { type: "tableCell" as const, children: parser.parseInline(cell), range: cell.range };
  });
  return { type: "tableRow", children, range: line.range };
}
