import type { Heading, Section } from "../../deck/nodes.ts";
import { applyAttributes, attributeList } from "../../parse/markdown/attributes.ts";
import { type Finding, finding, type Place } from "../finding.ts";
import type { Page, Part } from "../page.ts";
import { rawElements } from "../raw-html.ts";
import type { Rule } from "./rule.ts";

const atEnd = new RegExp(`(?<!\\\\)${attributeList}(?=[ \\t#]*$)`);
const alone = new RegExp(`^${attributeList}(?=\\s*$)`);

/** The id that the author asked for. When that was taken, the parser has given the heading another. */
function wantedId({ node, file, range }: Part<Section | Heading>, page: Page): string | undefined {
  const { line } = range.start;
  // An included heading gives way to the including document, and its links follow it.
  if (file !== page.deck.file || !/-\d+$/.test(node.id ?? "")) return node.id;
  const written: Heading = { type: "heading", level: node.level, children: [], range };
  const listIn = (number: number, pattern: RegExp) => pattern.exec(page.textAt(page.line(file, number)))?.[0] ?? "";
  applyAttributes(written, `${listIn(line, atEnd)} ${listIn(line - 1, alone)}`);
  return written.id && node.id?.startsWith(written.id) ? written.id : node.id;
}

function claims(page: Page): [string | undefined, Place][] {
  const ofNodes = page.parts.flatMap((part): [string | undefined, Place][] => {
    const { node, file, range, inNote } = part;
    if (inNote) return [];
    if (node.type !== "section" && node.type !== "heading") return [[node.attributes?.id, part]];
    return [[wantedId({ ...part, node }, page), page.line(file, range.start.line)]];
  });
  return [
    ...ofNodes,
    ...rawElements(page).map(({ attributes, place }): [string | undefined, Place] => [attributes.get("id"), place]),
  ];
}

export const duplicateIds: Rule = (page) => {
  const first = new Map<string, Place>();
  const found: Finding[] = [];
  const all = claims(page).sort(([, a], [, b]) => a.range.start.offset - b.range.start.offset);
  for (const [id, place] of all) {
    if (!id) continue;
    const earlier = first.get(id);
    if (earlier) {
      const where = `line ${earlier.range.start.line}${earlier.file === place.file ? "" : ` of ${earlier.file}`}`;
      found.push(finding("duplicate-id", place, `The id ${id} is also on ${where}, and a link can reach only one.`));
    } else first.set(id, place);
  }
  return found;
};
