/** A terminal recording as a page has it, in the `data-cast` attribute. It holds screens, so no emulator is needed. */
export interface PlayableCast {
  /** Each is a list of CSS declarations. */
  styles: string[];
  /** Lists every distinct line, as pieces of text with the index of their style. */
  lines: [text: string, style: number][][];
  /** Each frame has its time in seconds, and the rows that it changes, with the index of their new line. */
  frames: [time: number, changes: [row: number, line: number][]][];
}
