import { findUsedFootnotes } from "../deck/footnotes.ts";
import { numberAnchor } from "../deck/headings.ts";
import { slidesOf } from "../deck/slides.ts";
import { type FileRange, startOfFile } from "./file-range.ts";
import { listRawElements } from "./raw-html.ts";
import type { SourceDocument } from "./source-document.ts";

/**
 * The targets that a `#fragment` can name in one document. It keeps no reference to the deck, so the anchors of a whole
 * site fit in memory.
 */
export class Anchors {
  /** The ids that exist in every view of the document. */
  readonly shared = new Map<string, FileRange>();
  private readonly articleOnly = new Map<string, FileRange>();
  private readonly slides: FileRange[];
  private readonly isTalk: boolean;

  constructor(doc: SourceDocument) {
    const { deck } = doc;
    const headingLine = ({ file, range }: FileRange) => doc.lineRange(file, range.start.line);
    const add = (id: string | undefined, { file, range }: FileRange) => {
      if (id && !this.shared.has(id)) this.shared.set(id, { file, range });
    };
    add(deck.titleId, startOfFile(deck.file));
    for (const located of doc.nodes.filter(({ inNote }) => !inNote)) {
      const { node } = located;
      if (node.type === "section" || node.type === "heading") add(node.id, headingLine(located));
      if (node.type === "section") this.articleOnly.set(numberAnchor(node), headingLine(located));
      add(node.attributes?.id, located);
    }
    for (const { tag, attributes, location } of listRawElements(doc)) {
      add(attributes.get("id"), location);
      if (tag === "a") add(attributes.get("name"), location);
    }
    findUsedFootnotes(deck, deck).forEach(({ file = deck.file, range }, index) => {
      for (const name of ["footnote", "footnote-mark"])
        this.articleOnly.set(`${name}-${index + 1}`, { file: range.file ?? file, range });
    });
    this.articleOnly.set("top", startOfFile(deck.file));
    const sections = new Map(doc.nodesOfType("section").map((located) => [located.node, headingLine(located)]));
    this.slides = slidesOf(deck).map(({ section }) => (section && sections.get(section)) ?? startOfFile(deck.file));
    this.isTalk = deck.kind === "talk";
  }

  get slideCount(): number {
    return this.slides.length;
  }

  /** Tells whether the document is shown as slides, given the value of `?view=` in the URL. */
  showsSlides(view?: string): boolean {
    return this.isTalk || view === "slides" || view === "presenter";
  }

  /** Returns where a fragment's target is written. In a view of slides, `3` and `3.1` name the third slide. */
  find(fragment: string, view?: string): FileRange | undefined {
    if (!this.showsSlides(view)) return this.shared.get(fragment) ?? this.articleOnly.get(fragment);
    const [, slide] = /^(\d+)(?:\.\d+)?$/.exec(fragment) ?? [];
    return slide ? this.slides[Number(slide) - 1] : this.shared.get(fragment);
  }
}
