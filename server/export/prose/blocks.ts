import type { Code, DefinitionList, Figure, Group, ListNode, Table, TableRow } from "../../deck/nodes.ts";
import type { Content } from "./html-elements.ts";
import { diagramContent, toProseCode } from "./listings.ts";
import type { ProseBlock, ProseCell, ProseDefinitions, ProseTable } from "./model.ts";
import { isInline, liftBlocks, toMedia, toParagraphs } from "./paragraphs.ts";
import { resolveHtml } from "./raw-html.ts";
import { readSpans, type SpanContext } from "./spans.ts";

export interface BlockContext extends SpanContext {
  /** Returns the recorded output that a snippet shows under its code. */
  outputOf(code: Code): Content[];
}

function listItems({ children }: ListNode, context: BlockContext) {
  return children.map(({ checked, children: blocks, attributes, range }) => {
    const box: Content = { type: "inlineCode", value: checked ? "[x] " : "[ ] ", range };
    const [first, ...rest] = blocks;
    const boxed =
      first?.type === "paragraph" ? [{ ...first, children: [box, ...first.children] }, ...rest] : [box, ...blocks];
    return { blocks: readBlocks(checked === undefined ? blocks : (boxed as Content[]), context), attributes };
  });
}

function definitionItems({ children }: DefinitionList, context: BlockContext): ProseDefinitions["items"] {
  const items: ProseDefinitions["items"] = [];
  for (const node of children) {
    const isTerm = node.type === "term";
    if (isTerm || items.length === 0) items.push({ term: isTerm ? readSpans(node.children, context) : [], blocks: [] });
    if (!isTerm) items.at(-1)?.blocks.push(...readBlocks([...node.children, ...(node.blocks ?? [])], context));
  }
  return items;
}

function tableParts(table: Table, context: BlockContext): Pick<ProseTable, "align" | "head" | "body" | "foot"> {
  const width = table.children.reduce((most, row) => Math.max(most, row.children.length), 0);
  const readRow = ({ children }: TableRow) => {
    const cells: ProseCell[] = [];
    for (let column = 0; column < width; column += cells.at(-1)?.columnSpan ?? 1) {
      const { children: text = [], blocks = [], columnSpan = 1 } = children[column] ?? {};
      cells.push({
        blocks: readBlocks([...text, ...blocks], context),
        columnSpan: Math.min(columnSpan, width - column),
      });
    }
    return cells;
  };
  const [header = [], ...body] = table.children.map(readRow);
  const foot = body.splice(body.length - Math.min(body.length, table.footerRows ?? 0));
  const head = header.some(({ blocks }) => blocks.length > 0) ? [header] : [];
  return { align: Array.from({ length: width }, (_, column) => table.align[column] ?? "left"), head, body, foot };
}

function figureParts({ children, label }: Figure, context: BlockContext) {
  const caption = children.findLast((child) => child.type === "caption");
  const content = children.filter((child) => child !== caption);
  return { label, caption: readSpans(caption?.children ?? [], context), blocks: readBlocks(content, context) };
}

function groupBlocks(
  { role, label, children }: Group,
  base: Pick<ProseBlock, "range">,
  context: BlockContext,
): ProseBlock[] {
  if (role === "index") return [{ type: "index", ...base }];
  if (/^(slide-header|slide-footer|backgrounds)$/.test(role)) return [];
  const blocks = readBlocks(children, context);
  if (role === "references") return [{ type: "references", blocks, ...base }];
  if (label || role === "aside") return [{ type: "aside", label, blocks, ...base }];
  const listings = role === "terminal" ? blocks.filter((block) => block.type === "code") : [];
  return listings[0] ? [{ ...listings[0], lines: listings.flatMap(({ lines }) => lines) }] : blocks;
}

function toBlocks(node: Content, context: BlockContext): ProseBlock[] {
  const base = { range: context.locate(node.range) };
  switch (node.type) {
    case "paragraph":
      return readBlocks(node.children, context);
    case "heading":
      return [
        {
          type: "heading",
          spans: readSpans(node.children, context),
          attributes: node.id ? { id: node.id } : {},
          ...base,
        },
      ];
    case "section":
      return readBlocks([{ ...node, type: "heading", children: node.title }, ...node.children], context);
    case "formula":
      return [{ type: "formula", spans: readSpans([node], context), ...base }];
    case "quote":
      return [{ type: "quote", blocks: readBlocks(node.children, context), ...base }];
    case "list": {
      const { start, tight, numbering, markerFormat } = node;
      const items = listItems(node, context);
      return items.length > 0 ? [{ type: "list", start, tight, numbering, markerFormat, items, ...base }] : [];
    }
    case "definitionList":
      return node.children.length > 0 ? [{ type: "definitions", items: definitionItems(node, context), ...base }] : [];
    case "table": {
      const parts = tableParts(node, context);
      return parts.align.length > 0 && parts.head.length + parts.body.length + parts.foot.length > 0
        ? [{ type: "table", ...parts, ...base }]
        : [];
    }
    case "code":
      return [toProseCode(node, context), ...readBlocks(context.outputOf(node), context)];
    case "diagram":
      return readBlocks([diagramContent(node, context)], context);
    case "figure": {
      const parts = figureParts(node, context);
      return parts.label || parts.caption.length > 0 ? [{ type: "figure", ...parts, ...base }] : parts.blocks;
    }
    case "caption":
      return [{ type: "figure", caption: readSpans(node.children, context), blocks: [], ...base }];
    case "video":
    case "frame":
      return [toMedia(node, context)];
    case "group":
      return groupBlocks(node, base, context);
    case "rule":
    case "contents":
      return [{ type: node.type, ...base }];
    default:
      return [];
  }
}

/** Converts blocks. Any text between them becomes a paragraph. */
export function readBlocks(nodes: readonly Content[], context: BlockContext): ProseBlock[] {
  const blocks: ProseBlock[] = [];
  const text: Content[] = [];
  for (const node of resolveHtml(nodes).flatMap(liftBlocks)) {
    if (isInline(node)) {
      text.push(node);
      continue;
    }
    blocks.push(...toParagraphs(text.splice(0), context));
    const converted = toBlocks(node, context);
    const [first] = converted;
    if (first && node.attributes) first.attributes = { ...first.attributes, ...node.attributes };
    const previous = blocks.at(-1);
    // A `.caption` follows what it describes.
    if (node.type === "caption" && first?.type === "figure" && /^(media|code|table)$/.test(previous?.type ?? ""))
      first.blocks = blocks.splice(-1);
    for (const block of converted) blocks.push(block);
  }
  return [...blocks, ...toParagraphs(text, context)];
}
