import type { Deck } from "../../deck/deck.ts";
import type { BibliographyEntry, Block, DefinitionList, Inline, Section } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { subsections } from "../../deck/walk.ts";

function createEntry({ key, work, range }: BibliographyEntry): DefinitionList["children"] {
  const { title, by, year, series, url } = work;
  const text = (value: string): Inline => ({ type: "text", value, range });
  const italic: Inline = { type: "font", font: "italic", children: [text(title)], range };
  const tail = [series, year].flatMap((part) => (part ? `, ${part}` : [])).join("");
  const children = [
    ...(by ? [text(`${by}, `)] : []),
    url ? { type: "link" as const, url, children: [italic], range } : italic,
    text(`${tail}.`),
  ];
  return [
    { type: "term", attributes: { id: `ref-${key}` }, children: [text(`[${key}]`)], range },
    { type: "definition", children, range },
  ];
}

export function createReferenceList(entries: readonly BibliographyEntry[], range: Range): DefinitionList {
  return { type: "definitionList", children: entries.flatMap(createEntry), range };
}

/** Creates a section that the author did not write. Its range is the empty one at the end of the document. */
export function createSpecialSection(deck: Deck, special: Section["special"], name: string, depth = 0): Section {
  const range: Range = { start: deck.range.end, end: deck.range.end };
  const level = subsections(deck).reduce((least, section) => Math.min(least, section.level), 2) + depth;
  const title: Inline[] = [{ type: "text", value: name, range }];
  return { type: "section", level, title, matter: "back", special, number: [], notes: [], children: [], range };
}

/** Adds the references before the back matter's first section, with the normative works apart if there are both kinds. */
export function addReferenceSection(deck: Deck, entries: readonly BibliographyEntry[]): void {
  const kinds = (["normative", "informative"] as const).filter((kind) => entries.some((entry) => entry.kind === kind));
  const names = { normative: "Normative References", informative: "Informative References" };
  const section = createSpecialSection(
    deck,
    "references",
    kinds.join() === "normative" ? names.normative : "References",
  );
  const { range } = section;
  section.children = kinds.map((kind): Block => {
    const children = [
      createReferenceList(
        entries.filter((entry) => entry.kind === kind),
        range,
      ),
    ];
    const list: Block = { type: "group", role: "references", children, range };
    return kinds.length > 1 ? { ...createSpecialSection(deck, "references", names[kind], 1), children: [list] } : list;
  });
  const back = deck.children.findIndex(
    (block) => block.type === "section" && block.matter === "back" && block.title[0],
  );
  deck.children.splice(back < 0 ? deck.children.length : back, 0, section);
}
