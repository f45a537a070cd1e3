import type { NodeAttributes } from "../../deck/nodes.ts";
import type { ProseBlock, ProseCell, ProseDefinitions, ProseList, ProseTable, Span } from "../prose/model.ts";
import { addAnchor, type RfcContext } from "./context.ts";
import { codeXml, figureXml, mediaXml } from "./figures.ts";
import { spansXml } from "./inlines.ts";
import { type XmlElement, type XmlNode, xml } from "./xml.ts";

const everywhere = ["t", "ul", "ol", "dl"];
const drawings = ["artset", "artwork", "figure"];

/** Lists the blocks that each element may hold. */
const allowedBlocks = {
  section: [...everywhere, ...drawings, "sourcecode", "table", "blockquote", "aside"],
  dd: [...everywhere, ...drawings, "sourcecode", "table", "blockquote", "aside"],
  li: [...everywhere, ...drawings, "sourcecode", "table", "blockquote"],
  aside: [...everywhere, ...drawings, "table", "blockquote"],
  blockquote: [...everywhere, ...drawings, "sourcecode"],
  td: [...everywhere, ...drawings, "sourcecode"],
  note: everywhere,
};

type Parent = keyof typeof allowedBlocks;

function headingXml(spans: readonly Span[], context: RfcContext): XmlElement {
  const bold = spans.map((span) => (span.type === "text" ? { ...span, font: { ...span.font, bold: true } } : span));
  return xml("t", { keepWithNext: true }, spansXml(bold, context));
}

/** Fills an element that takes either blocks or text. A lone paragraph is written as text. */
export function contentXml(blocks: readonly ProseBlock[], parent: Parent, context: RfcContext): XmlNode[] {
  const [first] = blocks;
  const isText = blocks.length === 1 && first?.type === "paragraph" && !first.attributes?.id;
  return isText ? spansXml(first.spans, context) : blocksXml(blocks, parent, context);
}

/** Returns the author's `indent` of a list, if it is a number. */
const indentOf = (attributes?: NodeAttributes) => /^\d+$/.exec(attributes?.indent ?? "")?.[0];

function listXml(
  { start, tight, numbering, markerFormat, items, attributes }: ProseList,
  context: RfcContext,
): XmlElement {
  const children = items.map((item) =>
    xml("li", { anchor: item.attributes?.id }, contentXml(item.blocks, "li", context)),
  );
  const isCompact = attributes?.spacing ? attributes.spacing === "compact" : tight;
  const layout = { spacing: isCompact ? "compact" : undefined, indent: indentOf(attributes) };
  // The second spelling is that of mmark 1.
  const empty = attributes?.empty === "true" || attributes?.style === "empty" || undefined;
  if (start === undefined) return xml("ul", { ...layout, empty }, children);
  const counter = numbering ? { a: "%c", A: "%C", i: "%i", I: "%I" }[numbering] : "%d";
  const type = markerFormat ? markerFormat.replace("%", counter) : numbering;
  return xml("ol", { type, start: start === 1 ? undefined : start, group: attributes?.group, ...layout }, children);
}

function definitionsXml({ items, attributes }: ProseDefinitions, context: RfcContext): XmlElement {
  const children = items.flatMap(({ term, blocks }) => [
    xml("dt", {}, spansXml(term, context)),
    xml("dd", {}, contentXml(blocks, "dd", context)),
  ]);
  const spacing = attributes?.spacing === "compact" ? "compact" : undefined;
  return xml(
    "dl",
    { newline: attributes?.newline === "true" || undefined, spacing, indent: indentOf(attributes) },
    children,
  );
}

function tableXml({ align, head, body, foot }: ProseTable, context: RfcContext): XmlElement {
  const rowsXml = (rows: ProseCell[][], name: string) =>
    rows.map((cells) => {
      let column = 0;
      const children = cells.map(({ blocks, columnSpan }) => {
        const side = align[column];
        column += columnSpan;
        const attributes = {
          align: side === "left" ? undefined : side,
          colspan: columnSpan > 1 ? columnSpan : undefined,
        };
        return xml(name, attributes, contentXml(blocks, "td", context));
      });
      return xml("tr", {}, children);
    });
  const [thead, tbody, tfoot] = [rowsXml(head, "th"), rowsXml(body, "td"), rowsXml(foot, "td")];
  // A table must have a body.
  const groups = tbody.length > 0 ? { thead, tbody, tfoot } : { tbody: [...thead, ...tfoot] };
  return xml(
    "table",
    {},
    Object.entries(groups).flatMap(([name, rows]) => (rows.length > 0 ? xml(name, {}, rows) : [])),
  );
}

function blockXml(block: ProseBlock, context: RfcContext): XmlElement[] {
  switch (block.type) {
    case "paragraph":
      return [xml("t", {}, spansXml(block.spans, context, "t"))];
    case "formula":
      return [xml("t", { indent: 3 }, spansXml(block.spans, context))];
    case "heading":
      return [headingXml(block.spans, context)];
    case "code":
      return [codeXml(block)];
    case "list":
      return [listXml(block, context)];
    case "definitions":
      return [definitionsXml(block, context)];
    case "table":
      return [tableXml(block, context)];
    case "quote":
      return [xml("blockquote", {}, contentXml(block.blocks, "blockquote", context))];
    case "aside": {
      const label = block.label ? [xml("t", { keepWithNext: true }, [xml("strong", {}, [block.label])])] : [];
      return [xml("aside", {}, [...label, ...blocksXml(block.blocks, "aside", context)])];
    }
    case "media":
      return [mediaXml(block, context)];
    case "figure":
      return figureXml(block, context, (inner) => anchoredXml(inner, context));
    case "rule":
      context.warn(block.range, "RFC XML has no horizontal rule, so this one is left out.");
      return [];
    // xml2rfc makes these itself.
    case "references":
    case "index":
    case "contents":
      return [];
  }
}

function anchoredXml(block: ProseBlock, context: RfcContext): XmlElement[] {
  const elements = blockXml(block, context);
  addAnchor(elements.at(-1), block.attributes?.id, context);
  return elements;
}

/** Converts blocks. One that the parent may not hold goes into a list without marks, which may stand anywhere. */
export function blocksXml(blocks: readonly ProseBlock[], parent: Parent, context: RfcContext): XmlElement[] {
  const fit = (element: XmlElement): XmlElement => {
    if (allowedBlocks[parent].includes(element.name)) return element;
    if (element.name === "aside") return xml("dl", {}, [xml("dt"), xml("dd", {}, [element])]);
    return xml("ul", { empty: true, bare: true }, [xml("li", {}, [element])]);
  };
  return blocks.flatMap((block) => anchoredXml(block, context)).map(fit);
}
