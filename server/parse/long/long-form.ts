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
const divisionLine = new RegExp(`^ {0,3}(?:${matterMarker.source}|[.-]#{1,6}[ \\t]+\\S)`, "m");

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

/** Tells whether a text has a matter marker, a special section or a part. */
export function hasDivisions(text: string): boolean {
  if (!divisionLine.test(text)) return false;
  const lines = text.split("\n");
  // Doxygen numbers the items of a list with `-#`, so a part's heading must stand alone.
  const standsAlone = (index: number) => [index - 1, index + 1].every((at) => /^\s*($|[#{])/.test(lines[at] ?? ""));
  return findProseLines(lines, divisionLine).some((index) => !/^ *-/.test(lines[index] ?? "") || standsAlone(index));
}
