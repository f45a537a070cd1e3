import type { Deck } from "../../deck/deck.ts";
import type { Block, Group, Inline, ListNode } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import type { Range } from "../../deck/range.ts";
import { walk } from "../../deck/walk.ts";
import type { ParseContext } from "../context.ts";
import { type DocumentCommand, rejectExtraWords } from "./command.ts";

interface TermIndexEntry {
  /** Maps each section title to the anchor of the term's first mention in that section. */
  anchors: Map<string, { id: string; isPrimary?: true }>;
  subentries: TermIndex;
}
type TermIndex = Map<string, TermIndexEntry>;

function ensureEntry(entries: TermIndex, term: string): TermIndexEntry {
  const entry = entries.get(term) ?? { anchors: new Map(), subentries: new Map() };
  entries.set(term, entry);
  return entry;
}

function collectTerms(deck: Deck): TermIndex {
  const entries: TermIndex = new Map();
  let title = inlineText(deck.header.title);
  let count = 0;
  const footnoteTitles = new Map<string, string>();
  walk(deck, (node) => {
    if (node.type === "section") title = node.label ?? (inlineText(node.title) || title);
    if (node.type === "footnoteReference") footnoteTitles.set(node.label, title);
    if (node.type === "footnote" && deck.isLong) title = footnoteTitles.get(node.label) ?? title;
    if (node.type !== "indexTerm") return;
    const id = `index-term-${++count}`;
    node.attributes = { id };
    const main = ensureEntry(entries, node.term);
    const { anchors } = node.subterm ? ensureEntry(main.subentries, node.subterm) : main;
    if (!anchors.has(title) || node.isPrimary) anchors.set(title, { id, isPrimary: node.isPrimary });
  });
  return entries;
}

function createList(entries: TermIndex, range: Range): ListNode[] {
  const text = (value: string): Inline => ({ type: "text", value, range });
  const sorted = [...entries].sort(([a], [b]) => a.localeCompare(b, "en"));
  const children = sorted.map(([term, { anchors, subentries }]) => {
    const links = [...anchors].flatMap(([title, { id, isPrimary }], index): Inline[] => {
      const link: Inline = { type: "link", url: `#${id}`, children: [text(title || "top")], range };
      return [text(index ? ", " : ": "), isPrimary ? { type: "font", font: "bold", children: [link], range } : link];
    });
    const line: Block = { type: "paragraph", children: [text(term), ...links], range };
    return { type: "listItem" as const, children: [line, ...createList(subentries, range)], range };
  });
  return children.length > 0 ? [{ type: "list", tight: true, children, range }] : [];
}

/** Creates the index, which is filled in once the whole document is parsed. */
export function createIndexGroup(range: Range, { defer }: ParseContext): Group {
  const group: Group = { type: "group", role: "index", children: [], range };
  defer((deck) => {
    group.children = createList(collectTerms(deck), range);
  });
  return group;
}

/** `.index` lists the terms marked with `(((term)))`, with links to their sections. */
export const termIndex: DocumentCommand = {
  name: "index",
  usage: "",
  parse({ words, range }, context) {
    rejectExtraWords(words);
    return [createIndexGroup(range, context)];
  },
};
