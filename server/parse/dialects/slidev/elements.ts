// Vue reads a slide's tags as a tree in which any tag may close itself. Here that tree also holds Markdown's own nodes.
import { decodeHTMLAttribute } from "entities/decode";
import type { Html, Node, NodeAttributes } from "../../../deck/nodes.ts";
import type { Range } from "../../../deck/range.ts";
import { MAX_NESTING } from "../../limits.ts";

export interface TemplateElement {
  type: "element";
  /** The name keeps its case, as do those of the attributes. */
  name: string;
  attributes: NodeAttributes;
  children: Item[];
  range: Range;
}

/** In this tree an `html` node is only the text between tags. */
export type Item = TemplateElement | Node;

const attribute = String.raw`([^\s"'<>/=]+(?:/[\w.]+)?)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|((?:[^\s"'<>/]|/(?!>))+)))?`;
/** This pattern source matches a start or an end tag, with Vue's attributes such as `@click` and `#right`. */
export const tagSource = String.raw`</?[A-Za-z][\w.:-]*(?:(?:\s+|(?<=["']))${attribute.replace(/(?<!\\)\((?!\?)/g, "(?:")})*\s*/?>`;

const tagPattern = new RegExp(`(${tagSource})`);
const attributePattern = new RegExp(attribute, "g");
const voidTag = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

export function createElement(
  name: string,
  attributes: NodeAttributes,
  children: Item[],
  range: Range,
): TemplateElement {
  return { type: "element", name, attributes, children, range };
}

export const isBlank = (item: Item) => (item.type === "html" || item.type === "text") && !item.value.trim();

export function parseAttributes(text: string): NodeAttributes {
  return Object.fromEntries(
    Array.from(text.matchAll(attributePattern), ([, name, ...values]) => [name, decodeHTMLAttribute(values.join(""))]),
  );
}

export const escapeMarkup = (text: string) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

export function formatStartTag(name: string, attributes: NodeAttributes): string {
  const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeMarkup(value)}"`);
  return `<${name}${list.join("")}>`;
}

/** Cuts raw HTML into tags and the texts between them, each with the line that it starts on. */
function splitHtml({ value, range }: Html): Html[] {
  let { line } = range.start;
  // Comments were removed from the text, but not from what only looked like code there.
  return value
    .replace(/<!--.*?(-->|$)/gs, "")
    .split(tagPattern)
    .map((text) => {
      const start = line === range.start.line ? range.start : { ...range.start, line, column: 1 };
      line = Math.min(range.end.line, line + text.split("\n").length - 1);
      return { type: "html", value: text, range: { start, end: range.end } };
    });
}

/** Nests siblings within the tags among them. A tag that stays open ends with the siblings. */
export function nestItems(nodes: readonly Node[]): Item[] {
  const top: Item[] = [];
  const open: TemplateElement[] = [];
  const add = (item: Item) => (open.at(-1)?.children ?? top).push(item);
  const addTag = ({ value, range }: Html) => {
    const [opening = "", slash, name = ""] = /^<(\/?)([\w.:-]+)/.exec(value) ?? [];
    if (slash) {
      const index = open.findLastIndex((each) => each.name.toLowerCase() === name.toLowerCase());
      if (index >= 0) open.length = index;
      return;
    }
    const element = createElement(name, parseAttributes(value.slice(opening.length)), [], range);
    add(element);
    if (!value.endsWith("/>") && !voidTag.test(name) && open.length < MAX_NESTING) open.push(element);
  };
  for (const node of nodes) {
    if (node.type !== "html") add(node);
    else
      splitHtml(node).forEach((piece, index) => {
        if (index % 2) addTag(piece);
        else if (piece.value) add({ ...piece, value: piece.value.replaceAll("<", "&lt;") });
      });
  }
  return top;
}

/** Returns an element's nodes between its tags. */
export function wrapInTags({ name, range }: TemplateElement, attributes: NodeAttributes, children: Node[]): Node[] {
  const start: Html = { type: "html", value: formatStartTag(name, attributes), range };
  return voidTag.test(name) ? [start] : [start, ...children, { type: "html", value: `</${name}>`, range }];
}

/** Joins neighbouring HTML, since blocks are rendered with line ends between them, which would show as spaces. */
export function joinHtml(nodes: readonly Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (last?.type === "html" && node.type === "html") last.value += node.value;
    else joined.push(node.type === "html" ? { ...node } : node);
  }
  return joined;
}
