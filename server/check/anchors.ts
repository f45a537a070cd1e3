import { findUsedFootnotes } from "../deck/footnotes.ts";
import { numberAnchor } from "../deck/headings.ts";
import { slidesOf } from "../deck/slides.ts";
import { type Place, startOf } from "./finding.ts";
import type { Page } from "./page.ts";
import { rawElements } from "./raw-html.ts";

/** What a `#fragment` can name on a page. It keeps no deck, so that those of a whole site can be remembered. */
export class Anchors {
  /** Those that every view has. */
  readonly named = new Map<string, Place>();
  private readonly inArticle = new Map<string, Place>();
  private readonly slides: Place[];
  private readonly isTalk: boolean;

  constructor(page: Page) {
    const { deck } = page;
    const heading = ({ file, range }: Place) => page.line(file, range.start.line);
    const add = (id: string | undefined, { file, range }: Place) => {
      if (id && !this.named.has(id)) this.named.set(id, { file, range });
    };
    add(deck.titleId, startOf(deck.file));
    for (const part of page.parts.filter(({ inNote }) => !inNote)) {
      const { node } = part;
      if (node.type === "section" || node.type === "heading") add(node.id, heading(part));
      if (node.type === "section") this.inArticle.set(numberAnchor(node), heading(part));
      add(node.attributes?.id, part);
    }
    for (const { tag, attributes, place } of rawElements(page)) {
      add(attributes.get("id"), place);
      if (tag === "a") add(attributes.get("name"), place);
    }
    findUsedFootnotes(deck, deck).forEach(({ file = deck.file, range }, index) => {
      for (const name of ["footnote", "footnote-mark"]) this.inArticle.set(`${name}-${index + 1}`, { file, range });
    });
    this.inArticle.set("top", startOf(deck.file));
    const sections = new Map(page.all("section").map((part) => [part.node, heading(part)]));
    this.slides = slidesOf(deck).map(({ section }) => (section && sections.get(section)) ?? startOf(deck.file));
    this.isTalk = deck.kind === "talk";
  }

  get slideCount(): number {
    return this.slides.length;
  }

  /** `view` is that of `?view=` in the address. */
  showsSlides(view?: string): boolean {
    return this.isTalk || view === "slides" || view === "presenter";
  }

  find(fragment: string, view?: string): Place | undefined {
    if (!this.showsSlides(view)) return this.named.get(fragment) ?? this.inArticle.get(fragment);
    const [, slide] = /^(\d+)(?:\.\d+)?$/.exec(fragment) ?? [];
    return slide ? this.slides[Number(slide) - 1] : this.named.get(fragment);
  }
}
