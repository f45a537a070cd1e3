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
const MOST_CHARACTERS = 1_000_000;
const MOST_PASSAGES = 5000;

/** The tags that part words. Others, such as `<b>`, may stand within one. */
const blockTag = /<\/?(?:p|div|br|li|t[dh]|d[dt]|h[1-6]|pre|text|tspan)\b/gi;

function textOf(node: Node): string {
  if (node.type === "section") return [inlineText(node.title), ...node.children.map(textOf)].join(" ");
  if (node.type === "group") return node.children.map(textOf).join(" ");
  // Of a diagram, the words below the line that names its kind.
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

/** Only what the audience's page shows: no notes, and of a program only the lines on the slide. */
export function toSearchDocument(deck: Deck, summary: DocumentSummary): SearchDocument {
  const passages: Passage[] = [];
  let room = MOST_CHARACTERS;
  for (const { anchor, section, body, slide } of splitIntoPassages(deck).slice(0, MOST_PASSAGES)) {
    const title = section?.title ?? [];
    const footnotes = deck.footnotes.length > 0 ? findUsedFootnotes([...title, ...body], deck) : [];
    const isFirst = passages.length === 0;
    const texts = [isFirst ? inlineText(deck.header.summary) : "", ...[...body, ...footnotes].map(textOf)];
    const text = texts.join(" ").replace(/\s+/g, " ").trim().slice(0, room).normalize("NFC");
    const heading = truncate(inlineText(title)).normalize("NFC");
    room = Math.max(0, room - text.length);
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
