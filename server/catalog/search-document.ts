import { decodeHTML } from "entities/decode";
import type { Deck } from "../deck/deck.ts";
import { splitAtPauses } from "../deck/diagram-steps.ts";
import { findUsedFootnotes } from "../deck/footnotes.ts";
import { numberAnchor } from "../deck/headings.ts";
import type { Block, Diagram, Node, Section } from "../deck/nodes.ts";
import { encodePath } from "../deck/paths.ts";
import { inlineText, plainText } from "../deck/plain-text.ts";
import { slidesOf } from "../deck/slides.ts";
import { findAll, walk } from "../deck/walk.ts";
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

/** A diagram's text is its labels, so the start, which names its kind, and the arrows and styles are left out. */
function diagramText({ kind, value }: Diagram): string {
  // The address of a QR code is in its caption.
  if (kind === "qr") return "";
  if (kind === "chart") return value;
  const syntax = kind === "dot" ? /^[^{]*|\b\w*label\s*=|\w+\s*=\s*("[^"]*"|[\w.]+)|\\[nlr]|;/g : /^.*|%%.*/g;
  return value.replace(syntax, " ").replace(/[-=.<>|[\](){}"]+/g, " ");
}

function textOf(node: Node): string {
  if (node.type === "section") return [inlineText(node.title), ...node.children.map(textOf)].join(" ");
  if (node.type === "group") return node.children.map(textOf).join(" ");
  if (node.type === "diagram") return diagramText(node);
  if (node.type === "figure") return node.children.map(textOf).join(" ");
  if (node.type === "formula") return "";
  if (node.type !== "html") return plainText(node);
  return decodeHTML(plainText({ ...node, value: node.value.replace(blockTag, " $&") }));
}

/** Stands for a pause in a slide's text. It is a noncharacter, so no author's text is mistaken for it. */
const PAUSE_MARKER = "\ufdd0";

function markPauses(node: Node): Node {
  if (node.type === "pause") return { type: "text", value: PAUSE_MARKER, range: node.range };
  if (node.type === "diagram" && node.steps) return { ...node, value: splitAtPauses(node.value).join(PAUSE_MARKER) };
  return "children" in node ? ({ ...node, children: node.children.map(markPauses) } as Node) : node;
}

/** Returns the step that each pause leads to. Code adds a step too, for each highlight after its first. */
function listPauseSteps(body: Block[]): number[] {
  const steps: number[] = [];
  let count = 0;
  walk(body, (node) => {
    if (node.type === "pause") steps.push(++count);
    else if (node.type === "code" && node.steps) count += node.steps - 1;
    else if (node.type === "diagram") for (let step = 1; step < (node.steps ?? 1); step++) steps.push(++count);
  });
  return steps;
}

/** Matches any white space but a single blank, which is by far the commonest and needs no replacing. */
const unusualSpace = /\s{2,}|[^\S ]/g;

/** Joins texts into one line, and notes where their pauses were. */
function joinTexts(texts: string[], pauseSteps: number[]): Pick<Passage, "text" | "pauses"> {
  const pauses: Passage["pauses"] = [];
  let text = "";
  for (const [index, part] of texts.join(" ").split(PAUSE_MARKER).entries()) {
    const step = pauseSteps[index - 1];
    if (step) pauses.push({ offset: text.length, step });
    const line = part.replace(unusualSpace, " ").trim().normalize("NFC");
    text += text && line ? ` ${line}` : line;
  }
  return pauses.length > 0 ? { text, pauses } : { text };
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
    const pauseSteps = slide ? listPauseSteps(body) : [];
    const blocks = pauseSteps.length > 0 ? body.map(markPauses) : body;
    const texts = [isFirst ? inlineText(deck.header.summary) : "", ...[...blocks, ...footnotes].map(textOf)];
    const joined = joinTexts(texts, pauseSteps);
    const text = joined.text.slice(0, charactersLeft);
    const heading = truncate(inlineText(title)).normalize("NFC");
    charactersLeft = Math.max(0, charactersLeft - text.length);
    if (isFirst || heading || text) passages.push({ anchor, heading, ...joined, text, slide });
  }
  const { docName, series = [] } = deck.titleBlock ?? {};
  const name = docName ?? series.map(({ name, value }) => `${name} ${value}`).join(", ");
  const byline = [summary.subtitle, name, summary.authors.join(", "), summary.tags.join(", ")]
    .filter(Boolean)
    .join(" · ");
  return {
    url: encodePath(deck.file),
    title: summary.title.normalize("NFC"),
    byline: byline.normalize("NFC"),
    passages,
  };
}
