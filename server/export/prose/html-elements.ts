import type { Block, DefinitionList, Inline, ListItem, StyledText, Table, TableCell } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { attributeOf, childElements, type Element, isBlockElement, isHidden, sourceOf } from "../html-document.ts";
import { mathToRuns } from "../pptx/maths.ts";

/** HTML may put blocks and text side by side anywhere, and whoever reads these nodes expects that. */
export type Content = Block | Inline;

export interface HtmlContext {
  children(element: Element): Content[];
  /** Returns an element's text with its own white space. */
  text(element: Element): string;
  rangeOf(element: Element): Range;
}

type Converter = (element: Element, context: HtmlContext, range: Range) => Content[];

/** A cell spans no more columns than this, whatever it says. */
const MAX_SPAN = 50;

const blocksIn = (element: Element, context: HtmlContext) => context.children(element) as Block[];
const inlinesIn = (element: Element, context: HtmlContext) => context.children(element) as Inline[];
const isBlank = (node: Content) => node.type === "text" && node.value.trim() === "";

const font =
  (name: StyledText["font"]): Converter =>
  (element, context, range) => [{ type: "font", font: name, children: inlinesIn(element, context), range }];

/** Returns the content of each child that `isItem` accepts. Anything between those joins the item before it. */
function splitItems(parent: Element, context: HtmlContext, isItem: RegExp) {
  const items: { tag?: string; children: Block[]; range: Range }[] = [];
  for (const node of parent.childNodes) {
    if ("tagName" in node && isItem.test(node.tagName)) {
      if (!isHidden(node))
        items.push({ tag: node.tagName, children: blocksIn(node, context), range: context.rangeOf(node) });
      continue;
    }
    const stray = blocksIn({ ...parent, childNodes: [node] }, context);
    if (stray.every(isBlank)) continue;
    if (items.length === 0) items.push({ children: [], range: context.rangeOf(parent) });
    items.at(-1)?.children.push(...stray);
  }
  return items;
}

const list: Converter = (element, context, range) => {
  const children = splitItems(element, context, /^li$/).map((item): ListItem => ({ type: "listItem", ...item }));
  const start = element.tagName === "ol" ? Number.parseInt(attributeOf(element, "start") ?? "", 10) || 1 : undefined;
  const numbering = (["a", "A", "i", "I"] as const).find((type) => type === attributeOf(element, "type"));
  return [{ type: "list", start, numbering, tight: true, children, range }];
};

const definitions: Converter = (element, context, range) => {
  // A `div` may stand around each term with its definitions.
  const childNodes = element.childNodes.flatMap((node) =>
    node.nodeName === "div" && "childNodes" in node ? node.childNodes : node,
  );
  const children: DefinitionList["children"] = splitItems({ ...element, childNodes }, context, /^d[td]$/).map(
    ({ tag, ...item }) => ({
      type: tag === "dt" ? "term" : "definition",
      children: item.children as Inline[],
      range: item.range,
    }),
  );
  return [{ type: "definitionList", children, range }];
};

const table: Converter = (element, context, range) => {
  const parts = childElements(element).filter((part) => !isHidden(part));
  const footer = parts.filter(({ tagName }) => tagName === "tfoot");
  const rowsIn = (groups: Element[]) => groups.flatMap(childElements).filter((row) => row.tagName === "tr");
  const rows = rowsIn([...parts.filter(({ tagName }) => /^t(head|body)$/.test(tagName)), ...footer]);
  const empty: TableCell = { type: "tableCell", children: [], range };
  const grid = rows.map((): TableCell[] => []);
  const align: Table["align"] = [];
  for (const [top, row] of rows.entries()) {
    let left = 0;
    for (const cell of childElements(row).filter(({ tagName }) => /^t[dh]$/.test(tagName))) {
      const span = (name: string) =>
        Math.min(MAX_SPAN, Math.max(1, Number.parseInt(attributeOf(cell, name) ?? "", 10) || 1));
      const columnSpan = span("colspan");
      while (grid[top]?.[left]) left++;
      // A cell that spans rows leaves empty cells below it.
      for (const cells of grid.slice(top, top + span("rowspan")))
        for (let column = left; column < left + columnSpan; column++) cells[column] = empty;
      grid[top]?.splice(left, 1, { ...empty, children: inlinesIn(cell, context), columnSpan });
      align[left] = (["center", "right"] as const).find((side) => side === attributeOf(cell, "align")) ?? null;
    }
  }
  const hasHeader = rows.slice(0, 1).flatMap(childElements).at(-1)?.tagName === "th";
  const children = [...(hasHeader ? [] : [[]]), ...grid].map((cells) => ({
    type: "tableRow" as const,
    children: Array.from(cells, (cell) => cell ?? empty),
    range,
  }));
  const footerRows = rowsIn(footer).length;
  const node: Table = { type: "table", align, children, footerRows, ...(!hasHeader && { isHeaderless: true }), range };
  const caption = parts.find(({ tagName }) => tagName === "caption");
  if (!caption) return [node];
  return [
    { type: "figure", children: [node, { type: "caption", children: inlinesIn(caption, context), range }], range },
  ];
};

const preformatted: Converter = (element, context, range) => {
  const texts = context.text(element).trimEnd().replace(/^\n+/, "").split("\n");
  return [{ type: "code", lines: texts.map((text, index) => ({ text, number: index + 1 })), range }];
};

const math: Converter = (element, _, range) =>
  mathToRuns(element, {}).map(({ text, italic, script }) => {
    const fonts = [italic && "italic", script && (script === "sub" ? "subscript" : "superscript")] as const;
    const wrap = (node: Inline, name: (typeof fonts)[number]): Inline =>
      name ? { type: "font", font: name, children: [node], range } : node;
    return fonts.reduce(wrap, { type: "text", value: text, range });
  });

const link: Converter = (element, context, range) => {
  const [url, children] = [attributeOf(element, "href"), inlinesIn(element, context)];
  return url ? [{ type: "link", url, children, range }] : children;
};

const picture: Converter = (element, _, range) => {
  const alt = attributeOf(element, "alt") ?? attributeOf(element, "aria-label");
  return [{ type: "image", url: element.tagName === "svg" ? "" : sourceOf(element), alt, range }];
};

const code: Converter = (element, context, range) => {
  const children = context.children(element);
  return children.map((node) => (node.type === "text" ? { ...node, type: "inlineCode", range } : node));
};

const converters: [tags: RegExp, convert: Converter][] = [
  [/^(b|strong)$/, font("bold")],
  [/^(i|em|cite|var|dfn)$/, font("italic")],
  [/^(s|del|strike)$/, font("struck")],
  [/^sub$/, font("subscript")],
  [/^sup$/, font("superscript")],
  [/^(code|tt|kbd|samp)$/, code],
  [/^a$/, link],
  [/^br$/, (_, __, range) => [{ type: "lineBreak", soft: false, range }]],
  [/^hr$/, (_, __, range) => [{ type: "rule", range }]],
  [/^(img|svg)$/, picture],
  [/^(video|audio)$/, (element, _, range) => [{ type: "video", url: sourceOf(element), mediaType: "", range }]],
  [/^(iframe|embed)$/, (element, _, range) => [{ type: "frame", url: sourceOf(element), range }]],
  [/^math$/, math],
  [/^(pre|xmp|listing|textarea)$/, preformatted],
  [/^[ou]l$/, list],
  [/^dl$/, definitions],
  [/^table$/, table],
  [/^blockquote$/, (element, context, range) => [{ type: "quote", children: blocksIn(element, context), range }]],
  [/^figure$/, (element, context, range) => [{ type: "figure", children: blocksIn(element, context), range }]],
  [/^figcaption$/, (element, context, range) => [{ type: "caption", children: inlinesIn(element, context), range }]],
  [
    /^(h\d|summary)$/,
    (element, context, range) => [{ type: "heading", level: 6, children: inlinesIn(element, context), range }],
  ],
];

/** Turns an element into the nodes that are nearest to it. One that has no such nodes gives its content. */
export function convertElement(element: Element, context: HtmlContext): Content[] {
  const range = context.rangeOf(element);
  const convert = converters.find(([tags]) => tags.test(element.tagName))?.[1];
  if (convert) return convert(element, context, range);
  if (!isBlockElement(element)) return context.children(element);
  return [{ type: "group", role: element.tagName, children: blocksIn(element, context), range }];
}
