import { type Font, type Span, spansText } from "../prose/model.ts";
import { guardLine } from "./characters.ts";
import type { GroffContext, GroffNote } from "./context.ts";
import { LINE_WIDTH } from "./context.ts";
import { type GroffWord, readWords, type WordOptions, wordsSource } from "./words.ts";

/** A line of the source ends at the first space after this many characters. */
const SOURCE_COLUMNS = 70;
/** mm cannot divide a footnote between pages, so one with more lines than this stands in the text. */
const MAX_FOOTNOTE_LINES = 20;
const NOTE_INDENT = 5;

/** Writes words as lines that groff fills. `after` gives the requests that follow some words. */
export function fillWords(
  words: readonly GroffWord[],
  width: number,
  after: (word: GroffWord) => string[],
  base?: Font,
): string[] {
  const lines: string[] = [];
  let [start, length] = [0, 0];
  for (const [index, word] of words.entries()) {
    const requests = [...after(word), ...(word.endsLine ? [".br"] : [])];
    length += word.glyphs.length + 1;
    if (requests.length === 0 && length < SOURCE_COLUMNS && index < words.length - 1) continue;
    const text = wordsSource(words.slice(start, index + 1), width, base);
    lines.push(...(text ? [guardLine(text)] : []), ...requests);
    [start, length] = [index + 1, 0];
  }
  return lines;
}

/** Keeps a word's notes and index terms for `pendingLines`, in a place where mm can have no footnote. */
export function defer({ notes, marks }: GroffWord, context: GroffContext): string[] {
  context.notes.push(...notes);
  context.marks.push(...marks);
  return [];
}

function noteText({ spans }: GroffNote, context: GroffContext, width: number): string[] {
  return fillWords(readWords(spans, context, { hasInlineUrls: true }), width - NOTE_INDENT - 1, (word) =>
    defer(word, context),
  );
}

function footnoteLines(note: GroffNote, context: GroffContext): string[] {
  const breaks = note.spans.filter(({ type }) => type === "break").length;
  const text = spansText(note.spans);
  // A character beyond Latin-1 may be printed as its number.
  const length = text.length + 8 * text.replace(/[\0-\xff]/g, "").length;
  if (breaks + length / 60 <= MAX_FOOTNOTE_LINES)
    return [`.FS ${note.number}`, ...noteText(note, context, LINE_WIDTH), ".FE"];
  context.notes.push(note);
  return [];
}

/** Writes running text, whose notes are at the foot of the page. */
export function textLines(spans: readonly Span[], context: GroffContext, options?: WordOptions): string[] {
  const after = ({ notes, marks }: GroffWord) => [...marks, ...notes.flatMap((note) => footnoteLines(note, context))];
  return fillWords(readWords(spans, context, options), context.width - 1, after);
}

/** Writes the argument of a macro, which may put it at the start of a line. */
export function argument(spans: readonly Span[], context: GroffContext, width: number, base: Font = {}): string {
  const words = readWords(spans, context, { bold: base.bold });
  for (const word of words) defer(word, context);
  return `"${guardLine(wordsSource(words, width, base))}"`;
}

/** Writes what `defer` has kept. The notes stand in the text, in small type, as those of a table do. */
export function pendingLines(context: GroffContext): string[] {
  const lines: string[] = [];
  for (let note = context.notes.shift(); note; note = context.notes.shift())
    lines.push(`.Note ${note.number}`, ...noteText(note, context, context.width), ".EndNote");
  return [...lines, ...context.marks.splice(0)];
}
