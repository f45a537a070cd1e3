import { parseNote } from "../notes.ts";
import { OutlineBuilder } from "../outline.ts";
import type { ParseState } from "../state.ts";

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
  };
  state.outline = new OutlineBuilder(state.deck);
}
