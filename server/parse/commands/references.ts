import { DocumentError } from "../../deck/diagnostics.ts";
import type { CitedWork, Group, Inline, ParagraphNode } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { findAll, replaceNode } from "../../deck/walk.ts";
import { createReferenceList } from "../long/reference-list.ts";
import { type DocumentCommand, rejectExtraWords } from "./command.ts";

function createEntry(key: string, { title, by, year, url }: CitedWork, range: Range): ParagraphNode {
  const text = (value: string): Inline => ({ type: "text", value, range });
  const italic: Inline = { type: "font", font: "italic", children: [text(title)], range };
  const lead = [by, year && `(${year})`].filter(Boolean).join(" ");
  const children = [
    text(lead && `${lead}. `),
    url ? { type: "link" as const, url, children: [italic], range } : italic,
  ];
  return { type: "paragraph", attributes: { id: `ref-${key}` }, children, range };
}

/** `.references` lists the works in the `references` setting, and those that included documents cite. */
export const references: DocumentCommand = {
  name: "references",
  usage: "",
  parse({ words, range }, { file, settings, defer }) {
    rejectExtraWords(words);
    const group: Group = { type: "group", role: "references", children: [], range };
    defer((deck) => {
      const cited = findAll(deck, "citation").map(({ key, work }) => [key, work] as const);
      const works = [...new Map([...cited, ...Object.entries(settings.references)])];
      const sortKey = ({ by, year, title }: CitedWork) => `${by ?? title} ${year ?? ""}`;
      works.sort(([, a], [, b]) => sortKey(a).localeCompare(sortKey(b), "en"));
      // A work that is cited by its key is listed under that key.
      const { bibliography = [] } = deck;
      const others = works.filter(([key]) => !bibliography.some((entry) => entry.key === key));
      group.children = [
        ...(bibliography.length > 0 ? [createReferenceList(bibliography, range)] : []),
        ...others.map(([key, work]) => createEntry(key, work, range)),
      ];
      if (works.length > 0) return;
      const hint = "Give them in the references setting.";
      replaceNode(
        group,
        new DocumentError("unknown-reference", "There are no references to list.", hint).at(file, range),
      );
    });
    return [group];
  },
};
