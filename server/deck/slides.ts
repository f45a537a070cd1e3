import type { Deck, DeckSettings } from "./deck.ts";
import type { Block, Note, Section } from "./nodes.ts";
import { findAll, subsections } from "./walk.ts";

export interface Slide {
  /** An ordinary slide has no kind. */
  kind?: "title" | "section" | "closing";
  /** This section starts the slide and gives it its title. */
  section?: Section;
  body: Block[];
  notes: Note[];
  background?: string;
  /** The slide stands after the closing one, and is not counted. */
  isBackup?: true;
}

function collectNotes(sections: readonly Section[]): Note[] {
  return sections.flatMap((section) => [...section.notes, ...collectNotes(subsections(section))]);
}

export function hasClass({ attributes }: Section, name: string): boolean {
  return attributes?.class?.split(" ").includes(name) === true;
}

function addSlides(slides: Slide[], section: Section, split: number, isInBackup: boolean): void {
  const startsSlide = (block: Block): block is Section => block.type === "section" && block.level <= split;
  const body: Block[] = section.children.filter((block) => !startsSlide(block));
  const inner = body.filter((block) => block.type === "section");
  const slide: Slide = {
    kind: body.length === 0 ? "section" : undefined,
    section,
    body,
    notes: section.notes.concat(collectNotes(inner)),
    background: section.background ?? inner.find(({ background }) => background)?.background,
  };
  if (isInBackup || hasClass(section, "backup")) slide.isBackup = true;
  slides.push(slide);
  for (const child of section.children)
    if (startsSlide(child)) addSlides(slides, child, split, slide.isBackup === true);
}

/** Returns the slides in the order that they are shown, starting with the title slide. Another tool's deck has only its own. */
export function slidesOf(deck: Deck): Slide[] {
  if (deck.dialect)
    return subsections(deck).map((section) => ({ section, body: section.children, notes: section.notes }));
  const { closing, split } = deck.settings;
  const leadBlocks = deck.children.filter((block) => block.type !== "section");
  const leadHasOwnSlide = deck.syntax === "plain" && leadBlocks.length > 0;
  const own: Slide[] = [];
  for (const section of subsections(deck)) addSlides(own, section, split, false);
  return [
    { kind: "title", body: leadHasOwnSlide ? [] : leadBlocks, notes: deck.notes, background: deck.background },
    ...(leadHasOwnSlide ? [{ body: leadBlocks, notes: [] }] : []),
    ...own.filter(({ isBackup }) => !isBackup),
    ...(closing === false ? [] : [{ kind: "closing" as const, body: [], notes: [] }]),
    ...own.filter(({ isBackup }) => isBackup),
  ];
}

/** Returns where each slide begins in the source. The title slide and the closing one begin with the document. */
export function listSlideSources(deck: Deck): { file: string; line: number }[] {
  const files = new Map<Section, string>();
  for (const part of findAll(deck, "section")) {
    for (const inner of part.file ? findAll(part, "section") : []) files.set(inner, part.file ?? deck.file);
  }
  return slidesOf(deck).map(({ section }) => ({
    file: section?.range.file ?? (section && files.get(section)) ?? deck.file,
    line: (section ?? deck.header.title[0])?.range.start.line ?? 1,
  }));
}

/** Returns the width of a slide in the units in which it is 700 high. */
export function slideWidthOf({ aspect }: Pick<DeckSettings, "aspect">): number {
  return aspect === "4:3" ? 933 : 1244;
}
