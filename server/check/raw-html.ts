import { parseFragment, type DefaultTreeAdapterTypes as Tree, defaultTreeAdapter as tree } from "parse5";
import type { Place } from "./finding.ts";
import type { Page } from "./page.ts";

export interface RawElement {
  tag: string;
  attributes: Map<string, string>;
  inNote: boolean;
  /** Its opening tag, or the command that took it from another file. */
  place: Place;
}

function elementsIn(html: string): Tree.Element[] {
  const found: Tree.Element[] = [];
  // No recursion, since markup can be nested deeper than the stack.
  const waiting = parseFragment(html, { sourceCodeLocationInfo: true }).childNodes.toReversed();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (!tree.isElementNode(node)) continue;
    found.push(node);
    for (const child of node.childNodes.toReversed()) waiting.push(child);
  }
  return found;
}

function readElements(page: Page): RawElement[] {
  return page.all("html").flatMap((part) => {
    const { value } = part.node;
    if (!/\b(href|src|srcset|poster|data|id|name)\s*=|<img\b/i.test(value)) return [];
    const written = page.textAt(part);
    const isFromFile = /^(\.html\s|\{\{)/.test(written);
    let [passed, searchFrom] = [0, 0];
    return elementsIn(value).flatMap(({ tagName: tag, attrs, sourceCodeLocation }) => {
      const opening = sourceCodeLocation?.startTag;
      // The parser makes up elements, and repeats those that were left open.
      if (!opening || opening.startOffset < passed) return [];
      passed = opening.endOffset;
      // In a list or a quotation, the later lines of a tag are not written as they are read.
      const [start = ""] = value.slice(opening.startOffset, opening.endOffset).split("\n");
      const index = isFromFile ? -1 : written.indexOf(start, searchFrom);
      if (index >= 0) searchFrom = index + start.length;
      const place = index < 0 ? part : page.within(part, index, start.length);
      return { tag, attributes: new Map(attrs.map(({ name, value }) => [name, value])), inNote: part.inNote, place };
    });
  });
}

const known = new WeakMap<Page, RawElement[]>();

/** The elements of a page's raw HTML. What stands in a comment or a script is none. */
export function rawElements(page: Page): RawElement[] {
  const elements = known.get(page) ?? readElements(page);
  known.set(page, elements);
  return elements;
}
