import type { Block, Inline, ListItem } from "../../../deck/nodes.ts";
import { inlineText } from "../../../deck/plain-text.ts";
import { MarkdownParser } from "../../markdown/parser.ts";
import { findOutsideCode } from "../scan.ts";
import type { TemplateElement } from "./elements.ts";
import type { DeckSlide } from "./imports.ts";
import { splitParts } from "./parts.ts";
import type { SlideScope, TocEntry } from "./scope.ts";

function findTitle({ content, values, file }: DeckSlide): { title: string; level: number } {
  if (values.title) return { title: String(values.title), level: 1 };
  const [heading] = splitParts(content).slots.flatMap(([, text]) => findOutsideCode(text, /^#+ .*/dgm));
  const level = heading?.inner.text.indexOf(" ") ?? 1;
  const words = heading ? inlineText(new MarkdownParser(file).parseInline(heading.inner.slice(level))) : "";
  return { title: words.replace(/\{[.#][^{}]*\}|\{\{[^{}]*\}\}/g, "").trim(), level };
}

/** Nests the slides that have a title by the levels of their first headings. */
function listContents(slides: readonly DeckSlide[]): TocEntry[] {
  const top: TocEntry[] = [];
  slides.forEach((slide, index) => {
    const { title, level } = findTitle(slide);
    let siblings = top;
    for (let depth = Math.min(6, Number(slide.values.level) || level); depth > 1; depth--)
      siblings = siblings.at(-1)?.children ?? siblings;
    if (title) siblings.push({ title, number: index + 1, isListed: !slide.values.hideInToc, children: [] });
  });
  return top;
}

/** Builds the list of `<Toc>`. */
export function createContents({ attributes, range }: TemplateElement, scope: SlideScope): Block[] {
  const options = new Map(
    Object.entries(attributes).map(([key, value]) => [key.replace("-", "").toLowerCase(), value]),
  );
  const [minDepth, maxDepth] = [Number(options.get("mindepth")) || 1, Number(options.get("maxdepth")) || Infinity];
  const holdsCurrent = (entry: TocEntry): boolean => entry.number === scope.number || entry.children.some(holdsCurrent);

  function toList(entries: TocEntry[], depth: number): Block[] {
    if (depth > maxDepth || entries.length === 0) return [];
    if (depth < minDepth) return toList(entries.find(holdsCurrent)?.children ?? [], depth + 1);
    const children = entries
      .filter(({ isListed }) => isListed)
      .map((entry): ListItem => {
        const link: Inline = {
          type: "link",
          url: `#${entry.number}`,
          children: [{ type: "text", value: entry.title, range }],
          range,
        };
        const label: Block = { type: "paragraph", children: [link], range };
        return { type: "listItem", children: [label, ...toList(entry.children, depth + 1)], range };
      });
    return [
      { type: "list", start: 1, tight: true, children, attributes: { class: options.get("listclass") ?? "" }, range },
    ];
  }

  scope.deck.contents ??= listContents(scope.deck.slides);
  const { contents } = scope.deck;
  return toList(options.get("mode") === "onlyCurrentTree" ? contents.filter(holdsCurrent) : contents, 1);
}
