import { decodeHTML } from "entities/decode";
import type { Deck } from "../deck/deck.ts";
import { findUsedFootnotes } from "../deck/footnotes.ts";
import { numberAnchor } from "../deck/headings.ts";
import type { Block, Node, Section } from "../deck/nodes.ts";
import { encodePath } from "../deck/paths.ts";
import { inlineText, plainText } from "../deck/plain-text.ts";
import { slidesOf } from "../deck/slides.ts";
import { findAll } from "../deck/walk.ts";
import type { Passage, SearchDocument } from "../search/results.ts";
import { type DocumentSummary, truncate } from "./summary.ts";

interface PassageSource {
  anchor: string;
  section?: Section;
  body: Block[];
  slide?: number;
}

/** What lies beyond these in one document is not searched, so that it cannot swamp the index. */
const MAX_CHARACTERS = 1_000_000;
const MAX_PASSAGES = 5000;

/** These tags separate words. Others, such as `<b>`, may stand within a word. */
const blockTag = /<\/?(?:p|div|br|li|t[dh]|d[dt]|h[1-6]|pre|text|tspan)\b/gi;

function textOf(node: Node): string {
  if (node.type === "section") return [inlineText(node.title), ...node.children.map(textOf)].join(" ");
  if (node.type === "group") return node.children.map(textOf).join(" ");
  // A diagram's text is its labels, so the first line, which names its kind, and the arrows are left out.
  if (node.type === "diagram") return node.value.replace(/^.*|[-=.<>|[\](){}"]{1,}/g, " ");
  if (node.type === "formula") return "";
  if (node.type !== "html") return plainText(node);
  return decodeHTML(plainText({ ...node, value: node.value.replace(blockTag, " $&") }));
}

function splitIntoPassages(deck: Deck): PassageSource[] {
  if (deck.kind === "talk") {
    return slidesOf(deck).map((slide, index) => ({ ...slide, anchor: index ? `${index + 1}` : "", slide: index + 1 }));
  }
  const ownBlocks = ({ children }: Deck | Section) => children.filter((block) => block.type !== "section");
  const sections = findAll(deck.children, "section").map((section) => ({
    anchor: section.id ?? numberAnchor(section),
    section,
    body: ownBlocks(section),
  }));
  return [{ anchor: "", body: ownBlocks(deck) }, ...sections];
}

/** Returns the text to index. That is only what the audience sees: no notes, and no hidden lines of a program. */
export function toSearchDocument(deck: Deck, summary: DocumentSummary): SearchDocument {
  const passages: Passage[] = [];
  let charactersLeft = MAX_CHARACTERS;
  for (const { anchor, section, body, slide } of splitIntoPassages(deck).slice(0, MAX_PASSAGES)) {
    const title = section?.title ?? [];
    const footnotes = deck.footnotes.length > 0 ? findUsedFootnotes([...title, ...body], deck) : [];
    const isFirst = passages.length === 0;
    const texts = [isFirst ? inlineText(deck.header.summary) : "", ...[...body, ...footnotes].map(textOf)];
    const text = texts.join(" ").replace(/\s+/g, " ").trim().slice(0, charactersLeft).normalize("NFC");
    const heading = truncate(inlineText(title)).normalize("NFC");
    charactersLeft = Math.max(0, charactersLeft - text.length);
    if (isFirst || heading || text) passages.push({ anchor, heading, text, slide });
  }
  const byline = [summary.subtitle, summary.authors.join(", "), summary.tags.join(", ")].filter(Boolean).join(" · ");
  return {
    url: encodePath(deck.file),
    title: summary.title.normalize("NFC"),
    byline: byline.normalize("NFC"),
    passages,
  };
}
