import type { Block, ListItem, ListNode } from "../../../deck/nodes.ts";
import { inlineText } from "../../../deck/plain-text.ts";
import { MarkdownParser } from "../../markdown/parser.ts";
import { findOutsideCode } from "../scan.ts";
import type { Element } from "./elements.ts";
import type { DeckSlide } from "./imports.ts";
import { splitParts } from "./parts.ts";
import type { SlideScope } from "./scope.ts";

interface Entry {
  title: string;
  number: number;
  level: number;
  children: Entry[];
}

function toEntry({ content, values, file }: DeckSlide, index: number): Entry[] {
  const [heading] = splitParts(content).slots.flatMap(([, text]) => findOutsideCode(text, /^#+ .*/dgm));
  const marks = heading?.inner.text.indexOf(" ") ?? 1;
  const words = heading && inlineText(new MarkdownParser(file).parseInline(heading.inner.slice(marks)));
  const title = String(values.title ?? words?.replace(/\{[.#][^{}]*\}/g, "") ?? "");
  const level = Number(values.level) || (values.title ? 1 : marks);
  return title && !values.hideInToc ? [{ title, number: index + 1, level, children: [] }] : [];
}

function nestEntries(entries: Entry[]): Entry[] {
  const top: Entry[] = [];
  for (const entry of entries) {
    let siblings = top;
    for (let last = top.at(-1); last && last.level < entry.level; last = siblings.at(-1)) siblings = last.children;
    siblings.push(entry);
  }
  return top;
}

/** Builds the list of `<Toc>`. */
export function createContents({ attributes, range }: Element, scope: SlideScope): Block[] {
  const option = (name: string) =>
    Object.entries(attributes).find(([key]) => key.replace("-", "").toLowerCase() === name)?.[1];
  const [minDepth, maxDepth] = [Number(option("mindepth")) || 1, Number(option("maxdepth")) || Infinity];
  const holdsCurrent = (entry: Entry): boolean => entry.number === scope.number || entry.children.some(holdsCurrent);
  const toList = (entries: Entry[], depth: number): ListNode[] => {
    if (depth < minDepth)
      return toList(
        entries.flatMap(({ children }) => children),
        depth + 1,
      );
    const items = entries.map(({ title, number, children }): ListItem => {
      const link = {
        type: "link" as const,
        url: `#${number}`,
        children: [{ type: "text" as const, value: title, range }],
        range,
      };
      return {
        type: "listItem",
        children: [{ type: "paragraph", children: [link], range }, ...toList(children, depth + 1)],
        range,
      };
    });
    return depth > maxDepth || items.length === 0
      ? []
      : [{ type: "list", start: 1, tight: true, children: items, range }];
  };
  const entries = nestEntries(scope.deck.slides.flatMap(toEntry));
  return toList(option("mode")?.startsWith("onlyCurrent") ? entries.filter(holdsCurrent) : entries, 1);
}
