import type { Deck } from "../deck/deck.ts";
import type { Block, Footnote, Group, Heading, Matter, Note, Section } from "../deck/nodes.ts";
import { joinRanges, type Range } from "../deck/range.ts";
import type { Division } from "./long/long-form.ts";

function toSection(heading: Heading): Section {
  const { level, range, children: title } = heading;
  // Copying by name is many times faster, and most headings have nothing else.
  if (Object.keys(heading).length === 4)
    return { type: "section", level, range, title, number: [], notes: [], children: [] };
  const { children: _, ...rest } = heading;
  return { ...rest, type: "section", title, number: [], notes: [], children: [] };
}

/** Builds the tree of sections from headings and blocks that arrive in order. */
export class OutlineBuilder {
  private readonly deck: Deck;
  private readonly sections: Section[] = [];
  private groups: Group[] = [];
  private readonly divisions: ReadonlyMap<Block, Division> | undefined;
  private matter: Matter | undefined;
  /** This is the level of the outermost headings, which parts and special sections get too. */
  chapterLevel = 2;

  constructor(deck: Deck, divisions?: ReadonlyMap<Block, Division>) {
    this.deck = deck;
    this.divisions = divisions;
  }

  /** Returns the level of the current section. Before the first section it is 2, the level of a slide. */
  get level(): number {
    return this.sections.at(-1)?.level ?? 2;
  }

  /** Returns the innermost open group, which receives new blocks. */
  get openGroup(): Group | undefined {
    return this.groups.at(-1);
  }

  get outerGroup(): Group | undefined {
    return this.groups.at(-2);
  }

  get groupDepth(): number {
    return this.groups.length;
  }

  /** Starts a section. A subheading inside columns stays a plain heading, because a section would end the columns. */
  addHeading(heading: Heading): void {
    const { kind, settings } = this.deck;
    const isSubheading = heading.level > Math.max(this.level, kind === "talk" ? settings.split : 2);
    if (this.openGroup && isSubheading) this.add(heading);
    else this.startSection(heading);
  }

  startSection(heading: Heading, division?: Division): void {
    this.groups = [];
    // The text after a marker is a section that has no subsections.
    if (this.matter && this.sections[0]?.title.length === 0) this.sections.length = 0;
    while ((this.sections.at(-1)?.level ?? 0) >= heading.level) this.sections.pop();
    const section = toSection(heading);
    if (this.matter) section.matter = this.matter;
    if (division) Object.assign(section, division);
    this.append(section);
    this.sections.push(section);
  }

  add(block: Block): void {
    const division = this.divisions?.get(block);
    const { range } = block;
    if (!division) {
      if (this.matter && this.sections.length === 0 && this.deck.children.some(({ type }) => type === "section")) {
        this.startSection({ type: "heading", level: this.chapterLevel, children: [], range });
      }
      this.append(block);
    } else if (block.type === "heading") {
      this.startSection({ ...block, level: Math.max(this.chapterLevel, block.level) }, division);
    } else {
      [this.matter, this.groups, this.sections.length] = [division.matter, [], 0];
    }
  }

  private append(block: Block): void {
    (this.groups.at(-1) ?? this.sections.at(-1) ?? this.deck).children.push(block);
    this.extendTo(block.range);
  }

  /** Adds sections after the current one, which stays open. */
  addSiblings(sections: Section[], footnotes: Footnote[]): void {
    this.deck.footnotes.push(...footnotes);
    for (const section of this.matter ? sections : []) section.matter = this.matter;
    (this.sections.at(-2) ?? this.deck).children.push(...sections);
  }

  addNote(note: Note): void {
    (this.sections.at(-1) ?? this.deck).notes.push(note);
    this.extendTo(note.range);
  }

  setBackground(url: string): void {
    (this.sections.at(-1) ?? this.deck).background = url;
  }

  /** Opens a group, which receives all blocks until it is closed or a section starts. */
  startGroup(role: string, range: Range): Group {
    const group: Group = { type: "group", role, children: [], range };
    this.add(group);
    this.groups.push(group);
    return group;
  }

  closeGroup(): void {
    this.groups.pop();
  }

  /** Extends all open sections and groups to the end of this range. */
  extendTo(range: Range): void {
    for (const open of this.sections) open.range = joinRanges(open.range, range);
    for (const open of this.groups) open.range = joinRanges(open.range, range);
  }
}
