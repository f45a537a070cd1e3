import type { Deck } from "../../deck/deck.ts";
import type { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, Code, Section } from "../../deck/nodes.ts";
import type { TitleBlock } from "../../deck/title-block.ts";
import { findVerbatimLines } from "../verbatim.ts";

/** Says what a matter marker, a special heading or a part's heading starts. */
export type Division = Pick<Section, "matter" | "special" | "isPart">;

/** Holds what the passes and the extensions share about a long document, or about a chapter that is read by itself. */
export interface LongForm {
  /** This is false for a chapter, which has the syntax of its book but not its numbers. */
  isWhole: boolean;
  mayInclude: boolean;
  titleBlock?: TitleBlock;
  /** A chapter has the path of its book, and that book's deck if it may need works or anchors from there. */
  book?: { file: string; deck?: Deck };
  /** Holds the listing or the error that stands for an include, by the number of its line. */
  included: Map<number, Code | DocumentError>;
  divisions: Map<Block, Division>;
}

export const matterMarker = /\{(front|main|back)matter\}[ \t]*(?=\n|$)/;
const specialHeading = String.raw`\.#{1,6}[ \t]+(?:[Aa]bstract|ABSTRACT|[Pp]reface|PREFACE|[Nn]ote|NOTE)\b`;
const divisionLine = new RegExp(`^ {0,3}(?:${matterMarker.source}|${specialHeading}|-#{1,6}[ \\t]+\\S)`, "m");

/** A file's name has a dot in it, so that `{{title}}` stays text. Any file can be shown as code. */
export const includeLine =
  /(?:<\{\{([^{}\n]+)\}\}|\{\{(?![\s.$<%][^./])([^{}\n]*\.\w+)\}\})(?:\[(.*)\])?[ \t]*(?=\n|$)/;

/** Lists the indexes of the lines that match a pattern, outside code fences and comments. */
export function findProseLines(lines: readonly string[], pattern: RegExp): number[] {
  const found = lines.flatMap((line, index) => (pattern.test(line) ? index : []));
  if (found.length === 0) return found;
  // A fence in a list is indented, and one in an aside or a figure has a prefix.
  const verbatim = findVerbatimLines(lines.map((line) => line.replace(/^(?:[ \t]|[AF]?>)+/, "")));
  return found.filter((index) => !verbatim.has(index));
}

/** Doxygen numbers items with `-#`, and Discord starts small print with it. A part stands alone, and has a chapter. */
function isPart(lines: readonly string[], index: number, end: number | undefined): boolean {
  const standsAlone = [index - 1, index + 1].every((at) => /^\s*($|[#{])/.test(lines[at] ?? ""));
  const isSentence = /^ *-#+\s+\p{Ll}|\.\s*$/u.test(lines[index] ?? "");
  return standsAlone && !isSentence && lines.slice(index + 1, end).some((line) => /^(#+\s|\{\{)/.test(line));
}

/** Tells whether a text has a matter marker, an abstract, a preface, a note or a part. */
export function hasDivisions(text: string): boolean {
  if (!divisionLine.test(text)) return false;
  const lines = text.split("\n");
  const found = findProseLines(lines, divisionLine);
  return found.some((index, at) => !/^ *-/.test(lines[index] ?? "") || isPart(lines, index, found[at + 1]));
}

/** Tells whether a text cites a work as normative or informative, outside its code. */
export function hasMarkedCitation(text: string): boolean {
  const citation = /\[@[!?]\w/;
  if (!citation.test(text)) return false;
  const lines = text.split("\n");
  return findProseLines(lines, citation).some((index) => citation.test(lines[index]?.replace(/`+[^`]*`+/g, "") ?? ""));
}
