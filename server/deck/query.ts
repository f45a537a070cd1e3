import type { Deck } from "./deck.ts";
import { numberAnchor } from "./headings.ts";
import { didYouMean } from "./nearest.ts";
import type { Section } from "./nodes.ts";
import { inlineText } from "./plain-text.ts";
import { spanning } from "./range.ts";
import { findAll, subsections } from "./walk.ts";

/** A title, an anchor or an index from 1. A number is always an index; a string is one when no name matches. */
export type Step = string | number;

export interface FolderEntry {
  name: string;
  kind: "folder" | "talk" | "article";
  title: string;
}

/** Where a query ends. */
export type Answer =
  | { type: "folder"; path: string; entries: FolderEntry[] }
  | { type: "document"; deck: Deck }
  | { type: "section"; deck: Deck; section: Section };

/** A step of a query leads nowhere. */
export class QueryMiss extends Error {
  override readonly name = "QueryMiss";
  readonly step: Step;
  /** Steps that would have led somewhere. */
  readonly names: string[];

  constructor(holder: string, step: Step, names: string[]) {
    const offer = names.length > 0 ? `It has: ${names.map((name) => JSON.stringify(name)).join(", ")}.` : "";
    const hint = didYouMean(String(step), names);
    super([`${holder} has no ${JSON.stringify(step)}.`, hint, offer].filter(Boolean).join(" "));
    this.step = step;
    this.names = names;
  }
}

export function indexOf(step: Step): number | undefined {
  return typeof step === "number" || /^\d+$/.test(step) ? Number(step) : undefined;
}

/** For names typed at a keyboard, which has no curly quotes and may compose accents another way. */
export function looseName(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, " ").trim();
}

/** The blocks before the first subsection, as a section with no title. */
function openingOf(parent: Deck | Section): Section {
  const children = parent.children.filter((block) => block.type !== "section");
  const [first, last, { start }] = [children[0], children.at(-1), parent.range];
  const range = first && last ? spanning(first.range, last.range) : { start, end: start };
  const opening: Section = { type: "section", level: 2, title: [], number: [0], notes: parent.notes, children, range };
  if (parent.type === "deck") return opening;
  const file = parent.file ? { file: parent.file } : {};
  return { ...opening, ...file, level: Math.min(6, parent.level + 1), number: [...parent.number, 0] };
}

function byName(parent: Deck | Section, name: string): Section | undefined {
  const sections = subsections(parent);
  const hasAnchor = (section: Section) => [section.id, numberAnchor(section)].includes(name.replace(/^#/, ""));
  return (
    sections.find(({ title }) => inlineText(title) === name) ??
    sections.find(hasAnchor) ??
    sections.find(({ title }) => looseName(inlineText(title)) === looseName(name)) ??
    // An anchor is unique in its document, so it needs no steps before it.
    (indexOf(name) === undefined ? findAll(sections, "section").find(hasAnchor) : undefined)
  );
}

/** A section that has no title, or that of an earlier one, goes by its anchor or index. */
function namesIn(parent: Deck | Section): string[] {
  const names = new Set(openingOf(parent).children.length > 0 ? [""] : []);
  subsections(parent).forEach(({ title, id }, index) => {
    const text = inlineText(title);
    names.add(text && !names.has(text) ? text : id ? `#${id}` : String(index + 1));
  });
  return [...names];
}

function childAt(parent: Deck | Section, step: Step): Section | undefined {
  if (step === "") return openingOf(parent);
  const named = typeof step === "string" ? byName(parent, step) : undefined;
  const index = indexOf(step);
  if (named || index === undefined) return named;
  return index === 0 ? openingOf(parent) : subsections(parent)[index - 1];
}

/** Goes down one level for each step. Throws `QueryMiss`. */
export function findSection(parent: Deck | Section, step: Step, ...more: Step[]): Section {
  const found = childAt(parent, step);
  if (!found) {
    const holder = parent.type === "deck" ? parent.file : `The section "${inlineText(parent.title)}"`;
    throw new QueryMiss(holder, step, namesIn(parent));
  }
  const [next, ...rest] = more;
  if (next === undefined) return found;
  return findSection(found, next, ...rest);
}
