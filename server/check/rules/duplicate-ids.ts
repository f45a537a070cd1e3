import type { Heading, Section } from "../../deck/nodes.ts";
import { applyAttributes, attributeList } from "../../parse/markdown/attributes.ts";
import { type CheckDiagnostic, createDiagnostic } from "../diagnostics.ts";
import type { FileRange } from "../file-range.ts";
import { listRawElements } from "../raw-html.ts";
import type { LocatedNode, SourceDocument } from "../source-document.ts";
import type { CheckRule } from "./rule.ts";

const trailingAttributes = new RegExp(`(?<!\\\\)${attributeList}(?=[ \\t#]*$)`);
const attributeLine = new RegExp(`^${attributeList}(?=\\s*$)`);

/**
 * Returns the id that the author wrote on a heading. If that id was taken, the parser has added a number to `node.id`.
 */
function findRequestedId(
  { node, file, range }: LocatedNode<Section | Heading>,
  doc: SourceDocument,
): string | undefined {
  const { line } = range.start;
  // An included heading is renamed when its id is taken, and links to it are updated, so it is not a duplicate.
  if ((file !== doc.deck.file && !range.file) || !/-\d+$/.test(node.id ?? "")) return node.id;
  const probe: Heading = { type: "heading", level: node.level, children: [], range };
  const attributesOnLine = (number: number, pattern: RegExp) =>
    pattern.exec(doc.textAt(doc.lineRange(file, number)))?.[0] ?? "";
  applyAttributes(probe, `${attributesOnLine(line, trailingAttributes)} ${attributesOnLine(line - 1, attributeLine)}`);
  return probe.id && node.id?.startsWith(probe.id) ? probe.id : node.id;
}

function listIds(doc: SourceDocument): [string | undefined, FileRange][] {
  const nodeIds = doc.nodes.flatMap((located): [string | undefined, FileRange][] => {
    const { node, file, range, inNote } = located;
    if (inNote) return [];
    if (node.type !== "section" && node.type !== "heading") return [[node.attributes?.id, located]];
    return [[findRequestedId({ ...located, node }, doc), doc.lineRange(file, range.start.line)]];
  });
  return [
    ...nodeIds,
    ...listRawElements(doc).map(({ attributes, location }): [string | undefined, FileRange] => [
      attributes.get("id"),
      location,
    ]),
  ];
}

/** Reports an id that the author has used more than once. */
export const checkDuplicateIds: CheckRule = (doc) => {
  const firstUses = new Map<string, FileRange>();
  const diagnostics: CheckDiagnostic[] = [];
  const ids = listIds(doc).sort(([, a], [, b]) => a.range.start.offset - b.range.start.offset);
  for (const [id, location] of ids) {
    if (!id) continue;
    const earlier = firstUses.get(id);
    if (earlier) {
      const where = `line ${earlier.range.start.line}${earlier.file === location.file ? "" : ` of ${earlier.file}`}`;
      diagnostics.push(
        createDiagnostic("duplicate-id", location, `The id ${id} is also on ${where}, and a link can reach only one.`),
      );
    } else firstUses.set(id, location);
  }
  return diagnostics;
};
