import type { Deck } from "../../deck/deck.ts";
import type { Block, Figure, Matter, Node, Section } from "../../deck/nodes.ts";
import { formatNumeral } from "../../deck/numerals.ts";
import { findAll, replaceNode, subsections, walk } from "../../deck/walk.ts";
import type { ParseState } from "../state.ts";

function labelSection(section: Section, matter: Matter, next: () => string | undefined): void {
  const isNumbered = section.title.length > 0 && !section.special && section.attributes?.numbered !== "false";
  const label = isNumbered ? next() : undefined;
  section.matter = matter;
  if (label) section.label = label;
  else delete section.label;
  let count = 0;
  for (const inner of subsections(section)) {
    labelSection(inner, matter, () => (label && !section.isPart ? `${label}.${++count}` : undefined));
  }
}

/** Without a marker, the front matter lasts up to `{mainmatter}`, or else up to the first ordinary section. */
function labelSections(deck: Deck): void {
  const sections = subsections(deck);
  const hasMainMarker = sections.some(({ matter }) => matter === "main");
  const counts = { part: 0, main: 0, back: 0 };
  let implied: Matter = "front";
  for (const section of sections) {
    if (!hasMainMarker && !section.special) implied = "main";
    const matter = section.matter ?? implied;
    labelSection(section, matter, () => {
      if (section.isPart) return formatNumeral(++counts.part, "I");
      return matter === "front" ? undefined : formatNumeral(++counts[matter], matter === "back" ? "A" : undefined);
    });
  }
}

const hasCaption = ({ children }: Figure) => children.at(-1)?.type === "caption";
const hasId = (node: Node) => node.attributes?.id !== undefined;

/** A table or a listing with an id is there to be referred to, so it needs a number even without a caption. */
function wrapInFigure(block: Block): void {
  const { attributes: { id = "", ...others } = {}, ...bare } = block;
  const inner: Block = Object.keys(others).length > 0 ? { ...bare, attributes: others } : bare;
  replaceNode(block, { type: "figure", attributes: { id }, children: [inner], range: block.range });
}

function labelFigures(deck: Deck): void {
  const counts = { Figure: 0, Table: 0 };
  walk(deck, (node: Node) => {
    if ((node.type === "table" || node.type === "code" || node.type === "diagram") && hasId(node)) wrapInFigure(node);
    if (node.type !== "figure" || node.children[0]?.type === "quote") return true;
    if (!hasCaption(node) && !hasId(node)) return true;
    const kind = node.children.every(({ type }) => type === "table" || type === "caption") ? "Table" : "Figure";
    node.label = `${kind} ${++counts[kind]}`;
    for (const [index, inner] of findAll(node.children, "figure").entries()) {
      inner.label = `(${formatNumeral(index + 1, "a")})`;
    }
    return false;
  });
}

/** Text after a marker that turned out to be attributes, references or comments leaves a section with nothing to show. */
function isEmpty(block: Block): boolean {
  const isComment = (child: Block) => child.type === "html" && /^\s*<!--(?:(?!-->).)*-->\s*$/s.test(child.value);
  return block.type === "section" && !!block.matter && block.title.length === 0 && block.children.every(isComment);
}

/**
 * Gives the sections and the figures of a long document the numbers that it shows. It runs after `transforms`, which
 * makes the figures, and before `deferred`, in which cross references take their text from those numbers.
 */
export function assignLongLabels({ deck, long }: ParseState): void {
  if (!long) return;
  deck.children = deck.children.filter((block) => !isEmpty(block) || (block.type === "section" && block.notes[0]));
  if (!long.isWhole) return;
  deck.isLong = true;
  labelSections(deck);
  labelFigures(deck);
}
