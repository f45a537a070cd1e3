/** Replaces tabs with spaces up to each tab stop. `column` is where in its line the text starts. */
export function expandTabs(text: string, size: number, column = 0): string {
  return text.split("\t").reduce((done, part) => done + " ".repeat(size - ((column + done.length) % size)) + part);
}
