import type { Code } from "../../deck/nodes.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { type CheckDiagnostic, createDiagnostic } from "../diagnostics.ts";
import type { LocatedNode, SourceDocument } from "../source-document.ts";
import type { CheckRule } from "./rule.ts";

const markersInCommand = /^\.(?:code|play)\s.*\s(HL\w*(?:,HL\w*)*)$/d;
const markerInTemplateCall = /^\{\{.*?\s["`](HL\w*)["`]/ds;
const lineNumbersInFence = /^\s*(?:```|~~~).*?\{([\d\s,|-]+)\}/d;

/** Returns the names of the `// HLword` markers in a file's text. */
export function findHighlightMarkers(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(/[ \t]\/\/ (HL\w*)[ \t]*$/gm), ([, name = ""]) => name))];
}

function findUnusedMarkers(located: LocatedNode<Code>, file: string, doc: SourceDocument): CheckDiagnostic[] {
  const source = doc.textAt(located);
  const [from, to] = (markersInCommand.exec(source) ?? markerInTemplateCall.exec(source))?.indices?.[1] ?? [];
  if (from === undefined) return [];
  return [...source.slice(from, to).matchAll(/\w+/g)].flatMap(({ 0: word, index }, step) => {
    if (located.node.lines.some(({ highlights }) => highlights?.includes(step))) return [];
    const markers = findHighlightMarkers(doc.sourceOf(file).text);
    const hint = markers.includes(word)
      ? "Its lines lie outside the address."
      : (didYouMean(word, markers) ?? `No line of ${file} ends in // ${word}.`);
    return createDiagnostic(
      "unused-highlight",
      doc.subrange(located, from + index, word.length),
      `${word} marks nothing.`,
      hint,
    );
  });
}

function findUnusedLineNumbers(located: LocatedNode<Code>, doc: SourceDocument): CheckDiagnostic[] {
  const [opening = ""] = doc.textAt(located).split("\n", 1);
  const [from, to] = lineNumbersInFence.exec(opening)?.indices?.[1] ?? [];
  const count = located.node.lines.length;
  // An indented code block may show a fence as its first line, and the numbers there are just text.
  if (from === undefined || located.node.lines[0]?.text.trim() === opening.trim()) return [];
  return [...opening.slice(from, to).matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].flatMap((span) => {
    const [first, last] = [Number(span[1]), Number(span[2] ?? span[1])];
    // In other tools, `{0}` is the way to mark no line.
    if (last === 0 && doc.deck.dialect) return [];
    if (Math.max(first, 1) <= Math.min(last, count)) return [];
    const location = doc.subrange(located, from + span.index, span[0].length);
    return createDiagnostic(
      "unused-highlight",
      location,
      `${span[0]} marks nothing.`,
      `The fence has lines 1 to ${count}.`,
    );
  });
}

/** Reports an `HLword` or a range of line numbers that highlights no line. */
export const checkUnusedHighlights: CheckRule = (doc) =>
  doc.nodesOfType("code").flatMap((located) => {
    if (located.node.file) return findUnusedMarkers(located, located.node.file, doc);
    return located.inNote ? [] : findUnusedLineNumbers(located, doc);
  });
