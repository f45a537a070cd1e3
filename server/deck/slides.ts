import type { Deck } from "./deck.ts";
import type { Block, Note, Section } from "./nodes.ts";

export interface Slide {
  /** An ordinary slide has no kind. */
  kind?: "title" | "section" | "closing";
  /** This section starts the slide and gives it its title. */
  section?: Section;
  body: Block[];
  notes: Note[];
  background?: string;
}

function collectNotes(blocks: Block[]): Note[] {
  return blocks.flatMap((block) => (block.type === "section" ? [...block.notes, ...collectNotes(block.children)] : []));
}

function sectionSlides(section: Section, split: number): Slide[] {
  const startsSlide = (block: Block): block is Section => block.type === "section" && block.level <= split;
  const body: Block[] = section.children.filter((block) => !startsSlide(block));
  const inner = body.filter((block) => block.type === "section");
  const slide: Slide = {
    kind: body.length === 0 ? "section" : undefined,
    section,
    body,
    notes: [...section.notes, ...collectNotes(body)],
    background: section.background ?? inner.find(({ background }) => background)?.background,
  };
  return [slide, ...section.children.filter(startsSlide).flatMap((child) => sectionSlides(child, split))];
}

/** Returns the slides in the order that they are shown, starting with the title slide. */
export function slidesOf(deck: Deck): Slide[] {
  const { closing, split } = deck.settings;
  const leadBlocks = deck.children.filter((block) => block.type !== "section");
  const leadHasOwnSlide = deck.syntax === "plain" && leadBlocks.length > 0;
  return [
    { kind: "title", body: leadHasOwnSlide ? [] : leadBlocks, notes: deck.notes, background: deck.background },
    ...(leadHasOwnSlide ? [{ body: leadBlocks, notes: [] }] : []),
    ...deck.children.flatMap((block) => (block.type === "section" ? sectionSlides(block, split) : [])),
    ...(closing === false ? [] : [{ kind: "closing" as const, body: [], notes: [] }]),
  ];
}
