/** Splits the source of a Mermaid diagram at its `%% pause` lines. The parts keep all line ends. */
export function splitAtPauses(source: string): string[] {
  return source.split(/^[ \t]*%%[ \t]*pause[ \t]*$/m);
}
