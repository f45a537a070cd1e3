import type { SourceLine } from "../lines.ts";
import { parseNote } from "../notes.ts";
import { OutlineBuilder } from "../outline.ts";
import { listSolutionFiles } from "../solution-files.ts";
import type { ParseState } from "../state.ts";

/** Lists the words of skipped slides that may name a file. Taking too many does no harm, as most name none. */
function listSkippedNames(lines: readonly SourceLine[]): string[] {
  const texts = lines.filter(({ isSkipped }) => isSkipped).map(({ source }) => source.text);
  const words = texts.flatMap((text) => [...text.split(/[\s"'`()<>=,]+/), ...text.split(/["<>]/)]);
  return [...new Set(words.filter((word) => /\.\w+([?#].*)?$/.test(word) && !/^\.\w+$/.test(word)))];
}

/**
 * Creates the deck from the header, the title slide's notes and any errors in the settings. It runs before the passes
 * that add sections to it.
 */
export function createDeck(state: ParseState): void {
  const { head, parts, resolved, source } = state;
  const notes = parts.notes.length > 0 ? [parseNote(head.file, parts.notes)] : [];
  const range = source.range(0, source.text.length);
  state.deck = {
    type: "deck",
    ...head,
    children: [...resolved.problems],
    notes,
    footnotes: [],
    diagnostics: [],
    range,
    ...state.dialectBody,
  };
  const skippedNames = listSkippedNames(state.lines);
  if (skippedNames.length > 0) state.deck.skippedNames = skippedNames;
  const solutionFiles = /\.exercise|-solution/.test(source.text) ? listSolutionFiles(state.lines, head.file) : [];
  if (solutionFiles.length > 0) state.deck.solutionFiles = solutionFiles;
  state.outline = new OutlineBuilder(state.deck, state.long?.divisions);
}
