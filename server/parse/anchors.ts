import { slug } from "github-slugger";
import type { Deck } from "../deck/deck.ts";
import type { Heading, Section } from "../deck/nodes.ts";
import { inlineText } from "../deck/plain-text.ts";
import { subsections, walk } from "../deck/walk.ts";

/** Gives each heading an anchor of its own. Those that the author chose in this file come first. */
export function assignAnchors(deck: Deck, title?: Heading): void {
  const own: (Section | Heading)[] = title?.id ? [title] : [];
  const all: (Section | Heading)[] = title ? [title] : [];
  const taken = new Map<string, number>();
  walk(deck, (node) => {
    if (node.attributes?.id) taken.set(node.attributes.id, 0);
    if (node.type === "section" || node.type === "heading") all.push(node);
  });
  walk(deck, (node) => {
    if (node.type === "section" && node.file) return false;
    if ((node.type === "section" || node.type === "heading") && node.id) own.push(node);
    return true;
  });

  for (const heading of new Set([...own, ...all])) {
    const wanted = heading.id ?? slug(inlineText(heading.type === "section" ? heading.title : heading.children));
    if (!wanted) continue;
    let id = wanted;
    while (taken.has(id)) {
      const repeats = (taken.get(wanted) ?? 0) + 1;
      taken.set(wanted, repeats);
      id = `${wanted}-${repeats}`;
    }
    taken.set(id, 0);
    heading.id = id;
  }
  if (title?.id) deck.titleId = title.id;
}

export function numberSections(parent: Deck | Section, above: number[] = []): void {
  subsections(parent).forEach((section, index) => {
    section.number = [...above, index + 1];
    numberSections(section, section.number);
  });
}
