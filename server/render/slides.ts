import type { Author } from "../deck/nodes.ts";
import { type Slide, slidesOf } from "../deck/slides.ts";
import { backgroundStyle, element, escapeHtml, type HtmlAttributes } from "./html.ts";
import type { Rendering } from "./rendering.ts";

function authorsHtml(authors: readonly Author[], rendering: Rendering): string {
  return authors.length > 0 ? element("div", { class: "presenters" }, rendering.blocks(authors)) : "";
}

function headerHtml(rendering: Rendering): string {
  const { title, subtitle, date, authors } = rendering.deck.header;
  const introduce = (author: Author): Author[] => {
    const children = author.children.filter(({ contact }) => !contact);
    return children.length > 0 ? [{ ...author, children }] : [];
  };
  return [
    title.length > 0 ? element("h1", {}, rendering.inline(title)) : "",
    subtitle.length > 0 ? element("p", { class: "subtitle" }, rendering.inline(subtitle)) : "",
    date ? element("p", { class: "date" }, escapeHtml(date.text)) : "",
    authorsHtml(authors.flatMap(introduce), rendering),
  ].join("");
}

function contentHtml({ kind, section, body }: Slide, rendering: Rendering): string {
  const { settings, header } = rendering.deck;
  if (kind === "title") return headerHtml(rendering) + rendering.blocks(body);
  if (kind === "closing")
    return element("h2", {}, escapeHtml(settings.closing || "")) + authorsHtml(header.authors, rendering);
  return (section?.title.length ? element("h2", {}, rendering.inline(section.title)) : "") + rendering.blocks(body);
}

/** The `article` of each slide, title slide first. */
export async function slidesHtml(rendering: Rendering, withNotes: boolean): Promise<string[]> {
  const slides = slidesOf(rendering.deck);
  if (withNotes) await rendering.prepare(slides.flatMap(({ notes }) => notes));
  const { footer } = rendering.deck.settings;
  return slides.map((slide) => {
    const { kind, notes, background, section } = slide;
    const content = () => contentHtml(slide, rendering);
    const classes = [kind && `${kind}-slide`, background && "has-background"].filter(Boolean).join(" ");
    const attributes: HtmlAttributes = {
      id: kind === "title" ? rendering.deck.titleId : section?.id,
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
