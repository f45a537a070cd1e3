import type { Deck } from "../deck/deck.ts";
import type { Author, Block, Note, Section } from "../deck/nodes.ts";
import { backgroundStyle, element, escapeHtml, type HtmlAttributes } from "./html.ts";
import type { Rendering } from "./rendering.ts";

interface Slide {
  kind?: "title" | "section" | "closing";
  content(): string;
  notes?: readonly Note[];
  background?: string;
  section?: Section;
}

function titleSlide(deck: Deck, opening: readonly Block[], rendering: Rendering): Slide {
  const { title, subtitle, date, authors } = deck.header;
  const introduce = (author: Author): Author[] => {
    const children = author.children.filter(({ contact }) => !contact);
    return children.length > 0 ? [{ ...author, children }] : [];
  };
  const content = () =>
    [
      title.length > 0 ? element("h1", {}, rendering.inline(title)) : "",
      subtitle.length > 0 ? element("p", { class: "subtitle" }, rendering.inline(subtitle)) : "",
      date ? element("p", { class: "date" }, escapeHtml(date.text)) : "",
      authorsHtml(authors.flatMap(introduce), rendering),
      rendering.blocks(opening),
    ].join("");
  return { kind: "title", content, notes: deck.notes, background: deck.background };
}

function authorsHtml(authors: readonly Author[], rendering: Rendering): string {
  return authors.length > 0 ? element("div", { class: "presenters" }, rendering.blocks(authors)) : "";
}

function sectionSlides(section: Section, rendering: Rendering): Slide[] {
  const startsSlide = (block: Block): block is Section =>
    block.type === "section" && block.level <= rendering.deck.settings.split;
  const body: Block[] = section.children.filter((block) => !startsSlide(block));
  const notesOf = (blocks: Block[]): Note[] =>
    blocks.flatMap((block) => (block.type === "section" ? [...block.notes, ...notesOf(block.children)] : []));
  const inner = body.filter((block) => block.type === "section");
  const slide: Slide = {
    section,
    kind: body.length === 0 ? "section" : undefined,
    content: () =>
      (section.title.length > 0 ? element("h2", {}, rendering.inline(section.title)) : "") + rendering.blocks(body),
    notes: [...section.notes, ...notesOf(body)],
    background: section.background ?? inner.find(({ background }) => background)?.background,
  };
  return [slide, ...section.children.filter(startsSlide).flatMap((child) => sectionSlides(child, rendering))];
}

function allSlides(rendering: Rendering): Slide[] {
  const { deck } = rendering;
  const { closing } = deck.settings;
  const opening = deck.children.filter((block) => block.type !== "section");
  const standsAlone = deck.syntax === "plain" && opening.length > 0;
  const farewell = () => element("h2", {}, escapeHtml(closing || "")) + authorsHtml(deck.header.authors, rendering);
  return [
    titleSlide(deck, standsAlone ? [] : opening, rendering),
    ...(standsAlone ? [{ content: () => rendering.blocks(opening) }] : []),
    ...deck.children.flatMap((block) => (block.type === "section" ? sectionSlides(block, rendering) : [])),
    ...(closing === false ? [] : [{ kind: "closing" as const, content: farewell }]),
  ];
}

/** The `article` of each slide, title slide first. */
export async function slidesHtml(rendering: Rendering, withNotes: boolean): Promise<string[]> {
  const slides = allSlides(rendering);
  if (withNotes) await rendering.prepare(slides.flatMap(({ notes = [] }) => notes));
  const { footer } = rendering.deck.settings;
  return slides.map(({ kind, content, notes = [], background, section }) => {
    const classes = [kind && `${kind}-slide`, background && "has-background"].filter(Boolean).join(" ");
    const attributes: HtmlAttributes = {
      id: section?.id,
      class: classes || undefined,
      style: backgroundStyle(background),
    };
    const parts = [
      element("div", { class: "content" }, rendering.contained(content) + rendering.footnotes.list()),
      // The number is a counter in the stylesheet, so that a new slide changes no other slide's markup.
      element("div", { class: "footer", "data-ui": true }, escapeHtml(footer ?? "")),
      withNotes && notes.length > 0 ? element("div", { class: "notes", hidden: true }, rendering.blocks(notes)) : "",
    ];
    return element("article", attributes, parts.join(""), section?.attributes);
  });
}
