import type { ParseState } from "../state.ts";
import { SourceText } from "../text/source.ts";

/** Decodes the input and normalises its line ends. It runs first, so that no other pass meets an encoding. */
export function decodeInput(state: ParseState): void {
  state.source = new SourceText(state.input);
}
