import type { Deck } from "../../deck/deck.ts";
import type { Block, Group, Inline, List } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import type { Range } from "../../deck/range.ts";
import { walk } from "../../deck/walk.ts";
import { type Command, refuseExtra } from "./command.ts";

interface Entry {
  /** The anchor of the first mention under each title. */
  places: Map<string, string>;
  subentries: Entries;
}
type Entries = Map<string, Entry>;

function entryFor(entries: Entries, term: string): Entry {
  const entry = entries.get(term) ?? { places: new Map(), subentries: new Map() };
  entries.set(term, entry);
  return entry;
}

function collect(deck: Deck): Entries {
  const entries: Entries = new Map();
  let title = inlineText(deck.header.title);
  let count = 0;
  walk(deck, (node) => {
    if (node.type === "section") title = inlineText(node.title) || title;
    if (node.type !== "indexTerm") return;
    const id = `index-term-${++count}`;
    node.attributes = { id };
    const main = entryFor(entries, node.term);
    const { places } = node.subterm ? entryFor(main.subentries, node.subterm) : main;
    if (!places.has(title)) places.set(title, id);
  });
  return entries;
}

function listOf(entries: Entries, range: Range): List[] {
  const text = (value: string): Inline => ({ type: "text", value, range });
  const sorted = [...entries].sort(([a], [b]) => a.localeCompare(b, "en"));
  const children = sorted.map(([term, { places, subentries }]) => {
    const links = [...places].flatMap(([title, id], index): Inline[] => [
      text(index ? ", " : ": "),
      { type: "link", url: `#${id}`, children: [text(title || "top")], range },
    ]);
    const line: Block = { type: "paragraph", children: [text(term), ...links], range };
    return { type: "listItem" as const, children: [line, ...listOf(subentries, range)], range };
  });
  return children.length > 0 ? [{ type: "list", tight: true, children, range }] : [];
}

export const termIndex: Command = {
  name: "index",
  usage: "",
  parse({ words, range }, { later }) {
    refuseExtra(words);
    const group: Group = { type: "group", role: "index", children: [], range };
    later((deck) => {
      group.children = listOf(collect(deck), range);
    });
    return [group];
  },
};
