// The rasterizer can neither measure text nor vary a font's weight, so text is shaped here and drawn as outlines.
import createBidi from "bidi-js";
import { Direction, type Font, Buffer as GlyphBuffer, shape } from "harfbuzzjs";
import type { FontChooser, FontStyle } from "./fonts.ts";

export interface TypeStyle extends FontStyle {
  size: number;
  /** This and the line's height are in ems. */
  spacing: number;
  leading: number;
  /** The lines are made about equally long. */
  isBalanced?: boolean;
}

export interface TextLine {
  width: number;
  /** Returns the outlines, which start at the origin and stand on it. */
  draw(): string;
}

/** A part of a text with one font and one direction. The font is absent where no font has the characters. */
interface FontRun {
  start: number;
  end: number;
  font: Font | undefined;
  level: number;
}

const bidi = (createBidi as unknown as typeof createBidi.default)();
const buffer = new GlyphBuffer();
const segmenter = new Intl.Segmenter("en", { granularity: "word" });
/** These scripts have no spaces between words. */
const unspaced = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** The letters of these scripts join, so browsers put no spacing between them. */
const joined = /[\p{sc=Arabic}\p{sc=Devanagari}\p{sc=Bengali}]/u;

/** Splits a text where a line may break. Each part keeps the spaces and punctuation after it. */
function splitWords(text: string): string[] {
  const words: string[] = [];
  for (const { segment, isWordLike } of segmenter.segment(text)) {
    const last = words.at(-1) ?? " ";
    const followsWord = /\p{L}-$/u.test(last) || (unspaced.test(last.slice(-1) + segment) && !/\p{Ps}$/u.test(last));
    if (last.endsWith(" ") || (isWordLike && followsWord)) words.push(segment);
    else words[words.length - 1] += segment;
  }
  return words;
}

/** A font that has no bold face is thickened, as browsers do. */
function lacksWeight({ face }: Font, weight: number): boolean {
  const [high = 0, low = 0] = face.referenceTable("OS/2")?.subarray(4, 6) ?? [];
  return weight >= 600 && high * 256 + low < 500 && !face.getAxisInfos().wght;
}

/** A paragraph whose characters each have a font, so that any part of it can be measured and drawn. */
export class ShapedText {
  /** Some of its letters are in no font that is at hand. */
  readonly lacksLetters: boolean;
  private readonly text: string;
  private readonly style: TypeStyle;
  private readonly lang: string;
  private readonly runs: FontRun[];

  private constructor(text: string, style: TypeStyle, lang: string, runs: FontRun[]) {
    this.text = text;
    this.style = style;
    this.lang = lang;
    this.runs = runs;
    this.lacksLetters = runs.some(({ font, start, end }) => !font && /\p{L}/u.test(text.slice(start, end)));
  }

  static async create(text: string, style: TypeStyle, fonts: FontChooser, lang: string): Promise<ShapedText> {
    const { levels } = bidi.getEmbeddingLevels(text, "auto");
    const runs: FontRun[] = [];
    for (const { 0: cluster, index: start } of text.matchAll(/.[\p{M}\u200c\u200d]*/gsu)) {
      const [font, level, last] = [await fonts.choose(cluster, style), levels[start] ?? 0, runs.at(-1)];
      if (last && last.font === font && last.level === level) last.end += cluster.length;
      else runs.push({ start, end: start + cluster.length, font, level });
    }
    return new ShapedText(text, style, lang, runs);
  }

  /** Breaks the text into lines of at most this width. Only a word that is longer by itself sticks out. */
  wrap(width: number): TextLine[] {
    let end = 0;
    const words = splitWords(this.text).map((word) => {
      const start = end;
      end += word.length;
      const inkEnd = start + word.trimEnd().length;
      return { start, end: inkEnd, ink: this.line(start, inkEnd).width, advance: this.line(start, end).width };
    });
    const fill = (limit: number) => {
      const lines: { start: number; end: number }[] = [];
      let used = 0;
      for (const word of words) {
        const last = lines.at(-1);
        if (last && used + word.ink <= limit) [last.end, used] = [word.end, used + word.advance];
        else [lines[lines.length], used] = [{ ...word }, word.advance];
      }
      return lines;
    };
    const count = fill(width).length;
    let limit = width;
    while (this.style.isBalanced && count > 1 && limit > width / 2 && fill(limit - 8).length === count) limit -= 8;
    return fill(limit).map((line) => this.line(line.start, line.end));
  }

  /** Returns the runs of a line from left to right. */
  private orderRuns(start: number, end: number): FontRun[] {
    let runs = this.runs
      .map((run) => ({ ...run, start: Math.max(start, run.start), end: Math.min(end, run.end) }))
      .filter((run) => run.start < run.end);
    for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
      const groups: FontRun[][] = [];
      for (const run of runs) {
        const last = groups.at(-1);
        if (last?.[0] && Math.min(last[0].level, run.level) >= level) last.unshift(run);
        else groups.push([run]);
      }
      runs = groups.flat();
    }
    return runs;
  }

  private line(start: number, end: number): TextLine {
    const { size, spacing, weight } = this.style;
    const glyphs: (() => string)[] = [];
    let width = 0;
    for (const { font, level, ...run } of this.orderRuns(start, end)) {
      if (!font) continue;
      const text = this.text.slice(run.start, run.end);
      buffer.reset();
      buffer.addText(text);
      buffer.setDirection(level % 2 === 1 ? Direction.RTL : Direction.LTR);
      buffer.setLanguage(this.lang);
      buffer.guessSegmentProperties();
      shape(font, buffer);
      const scale = size / font.face.upem;
      const stroke = lacksWeight(font, weight) ? `stroke="currentColor" stroke-width="${font.face.upem / 30}"` : "";
      for (const { codepoint, xAdvance = 0, xOffset = 0, yOffset = 0 } of buffer.getGlyphInfosAndPositions()) {
        const transform = `translate(${width + xOffset * scale} ${-yOffset * scale}) scale(${scale} ${-scale})`;
        glyphs.push(() => `<path ${stroke} transform="${transform}" d="${font.glyphToPath(codepoint)}"/>`);
        width += xAdvance * scale + (xAdvance > 0 && !joined.test(text) ? spacing * size : 0);
      }
    }
    return { width, draw: () => glyphs.map((draw) => draw()).join("") };
  }
}
