// A tag that one `html` node opens may be closed by a later one. So a whole list of nodes is parsed as one piece of HTML,
// in which a placeholder stands for each other node.
import { parseFragment, type DefaultTreeAdapterTypes as Tree, defaultTreeAdapter as tree } from "parse5";
import type { Block, Inline } from "../../deck/nodes.ts";
import { plainText } from "../../deck/plain-text.ts";
import type { Range } from "../../deck/range.ts";
import { attributeOf, type Element, isHidden } from "../html-document.ts";
import { type Content, convertElement, type HtmlContext } from "./html-elements.ts";

/** Unicode keeps these two characters for a program's own use. */
const placeholder = /\ufdd0(\d+)\ufdd1/;
/** Elements that are nested more deeply give only their text. */
const MAX_DEPTH = 100;

/** Counts the numbers of a sorted list that are at most `limit`. */
function countUpTo(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

class HtmlReader implements HtmlContext {
  private readonly nodes: readonly Content[];
  private readonly starts: number[] = [];
  private readonly lineStarts: number[];
  private readonly html: string;
  private depth = 0;

  constructor(nodes: readonly Content[]) {
    this.nodes = nodes;
    let html = "";
    for (const [index, node] of nodes.entries()) {
      this.starts.push(html.length);
      html += node.type === "html" ? node.value : `\ufdd0${index}\ufdd1`;
    }
    this.html = html;
    this.lineStarts = Array.from(html.matchAll(/\n/g), ({ index }) => index + 1);
  }

  read(): Content[] {
    return this.children(parseFragment(this.html, { sourceCodeLocationInfo: true, scriptingEnabled: false }));
  }

  children(parent: Tree.ParentNode): Content[] {
    return parent.childNodes.flatMap((node) => {
      if (tree.isTextNode(node)) return this.splitText(node.value, this.rangeOf(node));
      return tree.isElementNode(node) && !isHidden(node) ? this.element(node) : [];
    });
  }

  text(element: Element): string {
    const parts: string[] = [];
    const pending: Tree.ChildNode[] = [element];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (tree.isTextNode(node)) parts.push(node.value);
      else if (node.nodeName === "br") parts.push("\n");
      else if (tree.isElementNode(node) && !isHidden(node))
        for (const child of node.childNodes.toReversed()) pending.push(child);
    }
    const textOf = (node: Content) => (node.type === "text" ? node.value : plainText(node));
    return this.splitText(parts.join(""), this.rangeOf(element)).map(textOf).join("");
  }

  rangeOf({ sourceCodeLocation }: Tree.ChildNode): Range {
    const offset = sourceCodeLocation?.startOffset ?? 0;
    const index = countUpTo(this.starts, offset) - 1;
    const { range } = this.nodes[index] as Content;
    const lines = countUpTo(this.lineStarts, offset) - countUpTo(this.lineStarts, this.starts[index] ?? 0);
    // The HTML of an `.html` command has more lines than the command.
    return { ...range, start: { ...range.start, line: Math.min(range.start.line + lines, range.end.line) } };
  }

  private element(element: Element): Content[] {
    if (this.depth === MAX_DEPTH) return [{ type: "text", value: this.text(element), range: this.rangeOf(element) }];
    this.depth++;
    const content = convertElement(element, this);
    this.depth--;
    const id = attributeOf(element, "id");
    const [first] = content;
    return first && id ? [{ ...first, attributes: { id, ...first.attributes } }, ...content.slice(1)] : content;
  }

  private splitText(text: string, range: Range): Content[] {
    return text.split(placeholder).flatMap((part, index): Content[] => {
      const node = index % 2 === 1 ? this.nodes[Number(part)] : undefined;
      if (node && node.type !== "html") return [node];
      return part ? [{ type: "text", value: part, range }] : [];
    });
  }
}

/** Replaces the raw HTML among some nodes with ordinary nodes, which may be blocks or inline ones. */
export function resolveHtml(nodes: readonly (Block | Inline)[]): readonly Content[] {
  return nodes.some(({ type }) => type === "html") ? new HtmlReader(nodes).read() : nodes;
}
