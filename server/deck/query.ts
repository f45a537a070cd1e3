import type { Deck } from "./deck.ts";
import { numberAnchor } from "./headings.ts";
import type { Section } from "./nodes.ts";
import { inlineText } from "./plain-text.ts";
import { joinRanges } from "./range.ts";
import { didYouMean } from "./suggestions.ts";
import { findAll, subsections } from "./walk.ts";

/**
 * A selector picks one level of a query by title, anchor or index from 1. A number is always an index. A string counts
 * as an index only when no title or anchor matches it.
 */
export type Step = string | number;

export interface FolderEntry {
  name: string;
  kind: "folder" | "talk" | "article";
  title: string;
}

/** Describes the folder, document or section that a query found. */
export type Answer =
  | { type: "folder"; path: string; entries: FolderEntry[] }
  | { type: "document"; deck: Deck }
  | { type: "section"; deck: Deck; section: Section };

/** Is thrown when a selector of a query matches nothing. */
export class QueryMiss extends Error {
  override readonly name = "QueryMiss";
  readonly step: Step;
  /** Lists the selectors that would have matched. */
  readonly names: string[];

  constructor(parentName: string, selector: Step, names: string[]) {
    const choices = names.length > 0 ? `It has: ${names.map((name) => JSON.stringify(name)).join(", ")}.` : "";
    const hint = didYouMean(String(selector), names);
    super([`${parentName} has no ${JSON.stringify(selector)}.`, hint, choices].filter(Boolean).join(" "));
    this.step = selector;
    this.names = names;
  }
}

/** Returns the selector as an index, or undefined if it is not a number or a string of digits. */
export function parseSelectorIndex(selector: Step): number | undefined {
  return typeof selector === "number" || /^\d+$/.test(selector) ? Number(selector) : undefined;
}

/** Normalises a name so that typed input matches it, whatever its case, quotation marks or composition of accents. */
export function normalizeName(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, " ").trim();
}

/** Wraps the blocks before the first subsection in a section with no title. */
function createLeadSection(parent: Deck | Section): Section {
  const children = parent.children.filter((block) => block.type !== "section");
  const [first, last, { start }] = [children[0], children.at(-1), parent.range];
  const range = first && last ? joinRanges(first.range, last.range) : { start, end: start };
  const lead: Section = { type: "section", level: 2, title: [], number: [0], notes: parent.notes, children, range };
  if (parent.type === "deck") return lead;
  const file = parent.file ? { file: parent.file } : {};
  return { ...lead, ...file, level: Math.min(6, parent.level + 1), number: [...parent.number, 0] };
}

function findByName(parent: Deck | Section, name: string): Section | undefined {
  const sections = subsections(parent);
  const hasAnchor = (section: Section) => [section.id, numberAnchor(section)].includes(name.replace(/^#/, ""));
  return (
    sections.find(({ title }) => inlineText(title) === name) ??
    sections.find(hasAnchor) ??
    sections.find(({ title }) => normalizeName(inlineText(title)) === normalizeName(name)) ??
    // An anchor is unique in its document, so it matches at any depth.
    (parseSelectorIndex(name) === undefined ? findAll(sections, "section").find(hasAnchor) : undefined)
  );
}

/** Lists a selector for each child. A section with no title, or a repeated one, is listed by its anchor or index. */
function listChildNames(parent: Deck | Section): string[] {
  const names = new Set(createLeadSection(parent).children.length > 0 ? [""] : []);
  subsections(parent).forEach(({ title, id }, index) => {
    const text = inlineText(title);
    names.add(text && !names.has(text) ? text : id ? `#${id}` : String(index + 1));
  });
  return [...names];
}

function findChild(parent: Deck | Section, selector: Step): Section | undefined {
  if (selector === "") return createLeadSection(parent);
  const named = typeof selector === "string" ? findByName(parent, selector) : undefined;
  const index = parseSelectorIndex(selector);
  if (named || index === undefined) return named;
  return index === 0 ? createLeadSection(parent) : subsections(parent)[index - 1];
}

/** Descends one level for each selector. Throws `QueryMiss` if one matches nothing. */
export function findSection(parent: Deck | Section, selector: Step, ...more: Step[]): Section {
  const found = findChild(parent, selector);
  if (!found) {
    const parentName = parent.type === "deck" ? parent.file : `The section "${inlineText(parent.title)}"`;
    throw new QueryMiss(parentName, selector, listChildNames(parent));
  }
  const [next, ...rest] = more;
  if (next === undefined) return found;
  return findSection(found, next, ...rest);
}
