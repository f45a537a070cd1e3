// This file places the content of a title slide. Its measures are those of `stage.css`, `layouts.css` and the themes.
import type { Image } from "../deck/nodes.ts";
import { nameOf } from "../deck/paths.ts";
import type { SlideLook } from "./background.ts";
import { resolveProperty } from "./css-values.ts";
import { FontChooser } from "./fonts.ts";
import { loadPicture, pictureSvg, type SlideBox } from "./pictures.ts";
import { ShapedText, type TypeStyle } from "./text.ts";
import type { TitleSlide } from "./title-slide.ts";

/** A line of text, a picture or the bar above the title. `color` names a property of the theme. */
export interface Mark extends SlideBox {
  color?: "heading" | "text" | "muted" | "accent";
  /** Returns SVG whose origin is the top left corner of the box. */
  draw(): string;
}

/** Marks that move together. */
export interface MarkGroup {
  marks: Mark[];
  width: number;
  height: number;
}

const titleStyles: Record<string, Partial<TypeStyle>> = {
  editorial: { size: 92, leading: 1, weight: 560, spacing: -0.02 },
  blueprint: { weight: 620, spacing: -0.05 },
};
/** The baseline lies this many ems below the middle of a line. Newsreader's letters stand higher than most. */
const baselineOf = ({ families }: TypeStyle) =>
  families.startsWith('"Newsreader') || families.startsWith("Newsreader") ? 0.235 : 0.36;
const MAX_PICTURE_HEIGHT = 260;

function stack(groups: [gap: number, group: MarkGroup][]): MarkGroup {
  const whole: MarkGroup = { marks: [], width: 0, height: 0 };
  for (const [gap, { marks, width, height }] of groups.filter(([, group]) => group.height > 0)) {
    const top = whole.height + (whole.height > 0 ? gap : 0);
    whole.marks.push(...marks.map((mark) => ({ ...mark, y: mark.y + top })));
    Object.assign(whole, { width: Math.max(whole.width, width), height: top + height });
  }
  return whole;
}

/** Lays out from left to right. For a talk that reads the other way, the caller mirrors the boxes. */
export class TitleLayout {
  private readonly slide: TitleSlide;
  private readonly look: SlideLook;
  private readonly fonts: FontChooser;
  private readonly isCentered: boolean;

  constructor(slide: TitleSlide, look: SlideLook) {
    this.slide = slide;
    this.look = look;
    this.fonts = new FontChooser(look.theme.stylesheet, look.files);
    this.isCentered = this.has("centered", "centred", "statement", "number");
  }

  async layOutContent(width: number): Promise<MarkGroup> {
    const { subtitle, date, body } = this.slide;
    const size = this.has("statement", "cover") ? 36 : undefined;
    const editorial = { families: this.family("heading-font"), size: 38, leading: 1.2, isItalic: true };
    const subtitleStyle = this.style({
      ...(this.look.theme.name === "editorial" ? editorial : { size: size ?? 32, leading: 1.28 }),
      isBalanced: size !== undefined,
    });
    const groups: [number, MarkGroup][] = [
      [0, await this.title(width)],
      [0.6 * subtitleStyle.size, await this.text(subtitle, subtitleStyle, "muted", width)],
      [13, await this.text(date, this.style(), "muted", width)],
      [47, await this.authors(width)],
    ];
    const bodyStyle = this.style(size ? { size, leading: 1.28 } : {});
    for (const part of body) {
      const group = Array.isArray(part) ? await this.text(part, bodyStyle, "text", width) : this.picture(part, width);
      groups.push([0.8 * bodyStyle.size, group]);
    }
    return stack(groups);
  }

  layOutFooter(width: number): Promise<MarkGroup> {
    const { name } = this.look.theme;
    const style = this.style({
      size: 14,
      spacing: 0,
      ...(name === "editorial" && { families: this.family("heading-font"), size: 17, isItalic: true }),
      ...(name === "blueprint" && { families: this.family("code-font") }),
    });
    return this.text(this.slide.footer ? [this.slide.footer] : [], style, "muted", width, false);
  }

  /** These scripts are set more loosely, as `languages.css` has it. */
  private get needsRoom(): boolean {
    return this.slide.isRightToLeft || /^(ja|zh|ko)\b/i.test(this.slide.lang);
  }

  private has(...names: string[]): boolean {
    return names.some((name) => this.look.classes.has(name));
  }

  private family(property: string): string {
    return resolveProperty(property, this.look.theme.values);
  }

  private style(changes: Partial<TypeStyle> = {}): TypeStyle {
    const weight = Number(this.look.theme.values.get("weight")) || 400;
    const { size = 26 } = changes;
    const spacing = this.needsRoom ? 0 : -0.312 / size;
    return { families: this.family("font"), weight, size, spacing, leading: 1.42, ...changes };
  }

  /** A text that no font here can show is left out, since a row of boxes would look worse. */
  private async text(
    texts: string[],
    style: TypeStyle,
    color: Mark["color"],
    width: number,
    isCentered = this.isCentered,
  ) {
    const shaped = await Promise.all(texts.map((text) => ShapedText.create(text, style, this.fonts, this.slide.lang)));
    const lines = shaped.flatMap((text) => (text.lacksLetters ? [] : text.wrap(width)));
    const height = style.size * style.leading;
    const marks = lines.map((line, index) => ({
      ...{ x: isCentered ? (width - line.width) / 2 : 0, y: index * height, width: line.width, height, color },
      draw: () => `<g transform="translate(0 ${height / 2 + baselineOf(style) * style.size})">${line.draw()}</g>`,
    }));
    return { marks, width: Math.max(0, ...lines.map((line) => line.width)), height: lines.length * height };
  }

  private async title(width: number): Promise<MarkGroup> {
    const style = this.style({
      ...{ families: this.family("heading-font"), size: 76, weight: 760, spacing: -0.034, leading: 1.07 },
      isBalanced: true,
      ...titleStyles[this.look.theme.name],
      ...(this.has("statement", "cover") && this.look.theme.name !== "editorial" && { size: 84, leading: 1.05 }),
      ...(this.has("split") && { size: 56 }),
      ...(this.needsRoom && { spacing: 0, leading: 1.28 }),
    });
    let text = await this.text(this.slide.title, style, "heading", width);
    if (text.height === 0) text = await this.text([nameOf(this.slide.file)], style, "heading", width);
    if (this.has("centered", "centred") || this.slide.canvas) return text;
    const bar = { width: 1.15 * style.size, height: 0.12 * style.size };
    const draw = () => `<rect width="${bar.width}" height="${bar.height}" rx="${bar.height / 2}"/>`;
    const x = this.isCentered ? (width - bar.width) / 2 : 0;
    return stack([
      [0, { ...bar, marks: [{ ...bar, x, y: 0, color: "accent", draw }] }],
      [style.size / 2, text],
    ]);
  }

  private async authors(width: number): Promise<MarkGroup> {
    const [columnGap, rowGap] = [62, 21];
    const rows: MarkGroup[] = [];
    for (const [name = "", ...details] of this.slide.authors) {
      const author = stack([
        [0, await this.text([name], this.style({ weight: 620 }), "heading", width, false)],
        [0, await this.text(details, this.style({ size: 22.9 }), "muted", width, false)],
      ]);
      const last = rows.at(-1);
      const row = last && last.width + columnGap + author.width <= width ? last : { marks: [], width: 0, height: 0 };
      if (row !== last) rows.push(row);
      const left = row.width && row.width + columnGap;
      const indentOf = (mark: Mark) => (this.isCentered ? (author.width - mark.width) / 2 : 0);
      row.marks.push(...author.marks.map((mark) => ({ ...mark, x: left + indentOf(mark) })));
      Object.assign(row, { width: left + author.width, height: Math.max(row.height, author.height) });
    }
    for (const row of this.isCentered ? rows : []) for (const mark of row.marks) mark.x += (width - row.width) / 2;
    return stack(rows.map((row) => [rowGap, row]));
  }

  private picture(image: Image, room: number): MarkGroup {
    const picture = loadPicture(image.url, this.slide.file, this.look.files, 800);
    if (!picture) return { marks: [], width: 0, height: 0 };
    const {
      widthPercent = 0,
      heightPercent = 0,
      width = (widthPercent * room) / 100,
      height = heightPercent * 7,
    } = image;
    const wanted = height / picture.height || width / picture.width || Math.min(1, MAX_PICTURE_HEIGHT / picture.height);
    const scale = Math.min(wanted, room / picture.width);
    const box = { x: 0, y: 0, width: picture.width * scale, height: picture.height * scale };
    return { ...box, marks: [{ ...box, x: (room - box.width) / 2, draw: () => pictureSvg(picture, box) }] };
  }
}
