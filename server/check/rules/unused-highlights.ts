import type { Code } from "../../deck/nodes.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { type Finding, finding } from "../finding.ts";
import type { Page, Part } from "../page.ts";
import type { Rule } from "./rule.ts";

const inCommand = /^\.(?:code|play)\s.*\s(HL\w*(?:,HL\w*)*)$/d;
const inCall = /^\{\{.*?\s["`](HL\w*)["`]/ds;
const inFence = /^\s*(?:```|~~~).*?\{([\d\s,|-]+)\}/d;

/** The names of the `// HLword` markers in a file. */
export function markersIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(/[ \t]\/\/ (HL\w*)[ \t]*$/gm), ([, name = ""]) => name))];
}

function unusedWords(part: Part<Code>, file: string, page: Page): Finding[] {
  const written = page.textAt(part);
  const [from, to] = (inCommand.exec(written) ?? inCall.exec(written))?.indices?.[1] ?? [];
  if (from === undefined) return [];
  return [...written.slice(from, to).matchAll(/\w+/g)].flatMap(({ 0: word, index }, step) => {
    if (part.node.lines.some(({ highlights }) => highlights?.includes(step))) return [];
    const markers = markersIn(page.source(file).text);
    const hint = markers.includes(word)
      ? "Its lines lie outside the address."
      : (didYouMean(word, markers) ?? `No line of ${file} ends in // ${word}.`);
    return finding("unused-highlight", page.within(part, from + index, word.length), `${word} marks nothing.`, hint);
  });
}

function unusedNumbers(part: Part<Code>, page: Page): Finding[] {
  const [opening = ""] = page.textAt(part).split("\n", 1);
  const [from, to] = inFence.exec(opening)?.indices?.[1] ?? [];
  const count = part.node.lines.length;
  // Indented code may show a fence, and then that is its first line.
  if (from === undefined || part.node.lines[0]?.text.trim() === opening.trim()) return [];
  return [...opening.slice(from, to).matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].flatMap((span) => {
    const [first, last] = [Number(span[1]), Number(span[2] ?? span[1])];
    if (Math.max(first, 1) <= Math.min(last, count)) return [];
    const place = page.within(part, from + span.index, span[0].length);
    return finding("unused-highlight", place, `${span[0]} marks nothing.`, `The fence has lines 1 to ${count}.`);
  });
}

export const unusedHighlights: Rule = (page) =>
  page.all("code").flatMap((part) => {
    if (part.node.file) return unusedWords(part, part.node.file, page);
    return part.inNote ? [] : unusedNumbers(part, page);
  });
