import { isExternal } from "../../deck/paths.ts";
import { type Font, type LinkSpan, type ProseText, type Span, spansText, textSpan } from "../prose/model.ts";
import { escapeCharacter, isUnprintable, toCharacters, widthOf } from "./characters.ts";
import type { GroffContext, GroffNote } from "./context.ts";
import { flattenBlocks } from "./flatten.ts";

interface Glyph {
  source: string;
  font: Font;
  width: number;
  /** A line may well end after this, if the word is too long for one. */
  isSeparator?: boolean;
}

/** What stands between two spaces, with the notes and index terms that belong to it. */
export interface GroffWord {
  glyphs: Glyph[];
  notes: GroffNote[];
  marks: string[];
  endsLine?: boolean;
}

export interface WordOptions {
  bold?: boolean;
  /** A link's address follows it in brackets, and not in a footnote. */
  hasInlineUrls?: boolean;
}

/** A longer word may be broken after a slash or the like, so that it leaves no large gap at the end of a line. */
const LONG_WORD = 24;

export const wordWidth = ({ glyphs }: GroffWord) => glyphs.reduce((sum, { width }) => sum + width, 0);

/** Returns the address that a link must print, or undefined if its text says all. */
function printedUrl({ url, spans }: LinkSpan): string | undefined {
  const bare = (text: string) => text.replace(/^(mailto:|(https?:)?\/\/)|\/$/g, "");
  if (url === "" || url.startsWith("#") || bare(url) === bare(spansText(spans))) return undefined;
  return isExternal(url) ? url.replace(/^\/\//, "https://").replace(/^mailto:/, "") : url;
}

class WordReader {
  readonly words: GroffWord[] = [];
  private word: GroffWord = { glyphs: [], notes: [], marks: [] };
  private readonly context: GroffContext;
  private readonly options: WordOptions;

  constructor(context: GroffContext, options: WordOptions) {
    this.context = context;
    this.options = options;
  }

  read(spans: readonly Span[]): void {
    for (const span of spans) {
      if (span.type === "text") this.text(span);
      else if (span.type === "link") this.link(span);
      else if (span.type === "citation") this.read(span.spans);
      else if (span.type === "indexTerm") this.word.marks.push(this.context.index.mark(span));
      else if (span.type === "footnote")
        this.note(`[^${span.label}`, () =>
          flattenBlocks(this.context.prose.footnotes.get(span.label) ?? [], this.context),
        );
      else {
        this.endWord();
        const last = this.words.at(-1);
        if (last) last.endsLine = true;
      }
    }
  }

  endWord(): void {
    if (this.word.glyphs.length + this.word.marks.length > 0) this.words.push(this.word);
    this.word = { glyphs: [], notes: [], marks: [] };
  }

  private text({ text, font: own, range }: ProseText): void {
    const font = this.options.bold ? { ...own, bold: true } : own;
    const characters = toCharacters(text);
    warnOfUnprintable(characters, range, this.context);
    for (const character of characters) {
      if (character === " ") this.endWord();
      else
        this.word.glyphs.push({
          source: escapeCharacter(character, font.mono),
          font,
          width: widthOf(character, font.mono),
          isSeparator: /[/.,_?&=#-]/.test(character) || isUnprintable(character),
        });
    }
  }

  private link(link: LinkSpan): void {
    const { spans, range } = link;
    this.read(spans);
    const url = printedUrl(link);
    if (!url) return;
    const address = textSpan(url, range, { mono: true });
    if (this.options.hasInlineUrls) this.read([textSpan(" (", range), address, textSpan(")", range)]);
    else this.note(url, () => [address]);
  }

  private note(key: string, read: () => Span[]): void {
    const { noteNumbers } = this.context;
    // A mark belongs to the word before it, even after a space.
    if (this.word.glyphs.length + this.word.marks.length === 0 && !this.words.at(-1)?.endsLine)
      this.word = this.words.pop() ?? this.word;
    const number = noteNumbers.get(key) ?? noteNumbers.size + 1;
    if (!noteNumbers.has(key)) this.word.notes.push({ number, spans: read() });
    noteNumbers.set(key, number);
    const comma = this.word.glyphs.at(-1)?.source.endsWith("\\*[/note]") ? "\\|" : "";
    this.word.glyphs.push({ source: `${comma}\\*[note]${number}\\*[/note]`, font: {}, width: `[${number}]`.length });
  }
}

export function warnOfUnprintable(characters: string[], range: ProseText["range"], { prose }: GroffContext): void {
  const missing = [...new Set(characters.filter(isUnprintable))];
  const some = missing.slice(0, 5).join(" ") + (missing.length > 5 ? " and others" : "");
  if (some) prose.warn(range, `The standard fonts of groff lack ${some}, so a PDF shows a Unicode number for each.`);
}

export function readWords(spans: readonly Span[], context: GroffContext, options: WordOptions = {}): GroffWord[] {
  const reader = new WordReader(context, options);
  reader.read(spans);
  reader.endWord();
  return reader.words;
}

function withFont(text: string, { bold, italic, mono, script }: Font, base: Font): string {
  const style = `${bold ? "B" : ""}${italic ? "I" : ""}`;
  const name = mono ? `C${style || "R"}` : style;
  const styled = name && (mono || italic || !base.bold) ? `\\f[${name}]${text}\\f[P]` : text;
  return script ? `\\*[${script}]${styled}\\*[/${script}]` : styled;
}

const fontKey = (font: Font) => withFont("", font, {});

/** Writes words with spaces between them. No piece of a word is wider than `width`, so groff can always break a line. */
export function wordsSource(words: readonly GroffWord[], width: number, base: Font = {}): string {
  const runs: { font: Font; text: string }[] = [];
  for (const word of words) {
    const isLong = wordWidth(word) > Math.min(LONG_WORD, width);
    let used = 0;
    for (const [index, { source, font, width: own, isSeparator }] of word.glyphs.entries()) {
      const isFull = used > 0 && used + own > width;
      const breaksAfter = isLong && isSeparator && (word.glyphs[index + 1]?.source ?? source) !== source;
      used = breaksAfter ? 0 : (isFull ? 0 : used) + own;
      const space = index === 0 && runs.length > 0 ? " " : "";
      const text = `${isFull ? "\\:" : ""}${source}${breaksAfter ? "\\:" : ""}`;
      const last = runs.at(-1);
      if (last && (last.font === font || fontKey(last.font) === fontKey(font))) last.text += space + text;
      else runs.push({ font: {}, text: space }, { font, text });
    }
  }
  return runs.map(({ font, text }) => withFont(text, font, base)).join("");
}
