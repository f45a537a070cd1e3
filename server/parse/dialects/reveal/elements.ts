// reveal.js works on a slide's DOM. This finds the same elements among the nodes, and within their raw HTML.
import { findStartTags, quoteAttribute } from "../../../deck/html-tags.ts";
import type { Block, Html, Node, NodeAttributes } from "../../../deck/nodes.ts";
import { decodeEntities } from "../../markdown/inlines.ts";

/** An element of a slide, whose attributes may be changed. */
export interface SlideElement {
  /** A tag in raw HTML has a name, and anything else has a node. */
  name?: string;
  node?: Node;
  attributes: NodeAttributes;
}

interface ElementLevel {
  parent: SlideElement;
  previous?: SlideElement;
}

const voidTag = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const commentOrEndTag = /<!--([\s\S]*?)(?:-->|$)|<\/([a-z][\w-]*)[^>]*>/gi;

/** Lists a slide's elements in their order, applies its `.element` and `.slide` comments, and removes all comments. */
export class SlideElements {
  readonly slide: SlideElement = { attributes: {} };
  readonly all: SlideElement[] = [];
  private readonly rewrites: (() => void)[] = [];

  constructor(blocks: Block[]) {
    this.visitAll(blocks, this.slide);
  }

  /** Writes the elements' attributes back to their nodes and tags. */
  commit(): void {
    for (const { node, attributes } of this.all)
      if (node && Object.keys(attributes).length > 0) node.attributes = attributes;
    for (const rewrite of this.rewrites) rewrite();
  }

  private visitAll(
    nodes: readonly Node[],
    parent: SlideElement,
    levels: ElementLevel[] = [{ parent }],
    isTight = false,
  ): void {
    for (const node of nodes) {
      if (node.type === "html") this.visitHtml(node, levels);
      // The text of an item in a tight list has no paragraph around it.
      else if (node.type === "paragraph" && isTight) this.visitAll(node.children, parent, levels);
      else if (node.type !== "text" && node.type !== "lineBreak") {
        const element = this.add({ node, attributes: { ...node.attributes } }, levels);
        const staysTight =
          node.type === "list"
            ? node.tight
            : node.type === "listItem" && parent.node?.type === "list" && parent.node.tight;
        if ("children" in node)
          this.visitAll(node.children, element, undefined, staysTight && node.type === "listItem");
      }
    }
  }

  private add(element: SlideElement, levels: ElementLevel[]): SlideElement {
    const level = levels.at(-1);
    if (level && element.name !== "br") level.previous = element;
    this.all.push(element);
    return element;
  }

  private visitHtml(node: Html, levels: ElementLevel[]): void {
    const html = node.value;
    const tags = findStartTags(html);
    const others = Array.from(html.matchAll(commentOrEndTag), ({ 0: whole, 1: comment, 2: closed, index: start }) => ({
      start,
      end: start + whole.length,
      comment,
      closed,
    })).filter(({ start }) => !tags.some((tag) => tag.start < start && start < (tag.rawText?.end ?? tag.end)));
    const edits: { start: number; end: number; write(): string }[] = [];
    for (const part of [...tags, ...others].sort((one, other) => one.start - other.start)) {
      if ("name" in part) {
        const attributes = Object.fromEntries(
          part.attributes.map(({ name, rawValue }) => [name, decodeEntities(rawValue)]),
        );
        const [before, element] = [JSON.stringify(attributes), this.add({ name: part.name, attributes }, levels)];
        const closesItself = html.endsWith("/>", part.end);
        if (!voidTag.test(part.name) && !closesItself) levels.push({ parent: element });
        const pairs = () => Object.entries(attributes).map(([name, value]) => ` ${name}=${quoteAttribute(value)}`);
        const changed = () => `<${part.name}${pairs().join("")}${closesItself ? "/" : ""}>`;
        edits.push({
          ...part,
          write: () => (JSON.stringify(attributes) === before ? html.slice(part.start, part.end) : changed()),
        });
      } else if (part.closed) {
        const index = levels.findLastIndex(({ parent }) => parent.name === part.closed?.toLowerCase());
        if (index > 0) levels.length = index;
      } else {
        this.applyComment(part.comment ?? "", levels.at(-1));
        edits.push({ ...part, write: () => "" });
      }
    }
    this.rewrites.push(() => {
      const kept = edits.map(({ start, write }, index) => html.slice(edits[index - 1]?.end ?? 0, start) + write());
      node.value = kept.join("") + html.slice(edits.at(-1)?.end ?? 0);
    });
  }

  /** `.element` is for the element before the comment, or else for the one around it. */
  private applyComment(comment: string, level: ElementLevel | undefined): void {
    const [, kind, list = ""] = /\.(element|slide):?\s(.*)/s.exec(comment) ?? [];
    const target = kind === "slide" ? this.slide : kind && (level?.previous ?? level?.parent);
    for (const [, name = "", ...values] of target
      ? list.matchAll(/([a-z][\w-]*)(?:="([^"]*)"|='([^']*)'|=(\S+))?/gi)
      : []) {
      const value = values.find((each) => each !== undefined);
      if (target && (value !== undefined || name.startsWith("data-")))
        target.attributes[name.toLowerCase()] = value ?? "";
    }
  }
}
