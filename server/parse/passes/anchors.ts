import { slug } from "github-slugger";
import type { Deck } from "../../deck/deck.ts";
import type { Heading, Section } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { walk, walkBlocks } from "../../deck/walk.ts";
import type { ParseState } from "../state.ts";

/**
 * Gives each heading a unique anchor. Anchors that the author wrote in this file win over generated and included
 * ones, so it runs only when all headings are known.
 */
export function assignAnchors({ deck, titleHeading: title }: ParseState): void {
  const all: (Section | Heading)[] = title ? [title] : [];
  const taken = new Map<string, number>();
  walk(deck, (node) => {
    const id = node.attributes?.id;
    if (id) taken.set(id, 0);
    if (node.type === "heading" || (node.type === "section" && (!node.isTitleInBody || node.id))) all.push(node);
  });

  for (const heading of all.some(({ id }) => id) ? new Set([...findWrittenAnchors(deck, title), ...all]) : all) {
    const base = heading.id ?? slug(inlineText(heading.type === "section" ? heading.title : heading.children));
    if (!base) continue;
    let id = base;
    while (taken.has(id)) {
      const repeats = (taken.get(base) ?? 0) + 1;
      taken.set(base, repeats);
      id = `${base}-${repeats}`;
    }
    taken.set(id, 0);
    heading.id = id;
  }
  if (title?.id) deck.titleId = title.id;
  if (title?.attributes) deck.titleAttributes = title.attributes;
}

function findWrittenAnchors(deck: Deck, title: Heading | undefined): (Section | Heading)[] {
  const found: (Section | Heading)[] = title?.id ? [title] : [];
  walkBlocks(deck, (node) => {
    if (node.type === "section" && node.file) return false;
    if ((node.type === "section" || node.type === "heading") && node.id) found.push(node);
    return true;
  });
  return found;
}
