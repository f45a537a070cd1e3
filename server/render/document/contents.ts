import { isBook } from "../../deck/book.ts";
import type { Deck } from "../../deck/deck.ts";
import { type ContentsEntry, tableOfContents } from "../../deck/headings.ts";
import { hasClass } from "../../deck/slides.ts";
import { findAll } from "../../deck/walk.ts";
import { element, escapeHtml, urlAttribute } from "../html/elements.ts";

function listHtml(entries: readonly ContentsEntry[]): string {
  const items = entries.map(({ id, title, label, children }) => {
    const number = label ? `${element("span", { class: "section-number" }, escapeHtml(label))} ` : "";
    const link = element("a", { href: urlAttribute(`#${id}`) }, number + escapeHtml(title));
    return element("li", {}, link + listHtml(children));
  });
  return items.length > 0 ? element("ol", {}, items.join("")) : "";
}

/**
 * Lists a talk's slides, except the backups and those that show the contents. Of consecutive slides with one title, it lists the first.
 */
function slideEntries(deck: Deck, min: number, max: number): ContentsEntry[] {
  const hasContents = ({ children }: Pick<Deck, "children">) => children.some(({ type }) => type === "contents");
  const contentsSlideIds = new Set(
    findAll(deck, "section").flatMap((section) =>
      hasContents(section) || hasClass(section, "backup") ? [section.id] : [],
    ),
  );
  const entries = tableOfContents(deck, { min, max: Math.max(min, Math.min(max, deck.settings.split)) });
  return entries.filter(({ id, title }, index) => !contentsSlideIds.has(id) && title !== entries[index - 1]?.title);
}

/** Renders the table of contents, or returns an empty string if it has no entries. */
export function contentsHtml(deck: Deck, layout: "slides" | "article"): string {
  const { title, min, max } = deck.settings.toc || { title: "Contents", min: 2, max: 4 };
  // Many `.md` files use the first level for their sections.
  const from = min === 2 ? 1 : min;
  const list = listHtml(
    layout === "slides" ? slideEntries(deck, from, max) : tableOfContents(deck, { min: from, max }),
  );
  const label = layout === "article" ? element("p", { class: "label" }, escapeHtml(title)) : "";
  const classes = layout === "article" && isBook(deck) ? "contents of-book" : "contents";
  return list && element("nav", { class: classes, "aria-label": title, "data-ui": true }, label + list);
}
