import { escapeXml } from "../../render/html/elements.ts";
import { pictureFrameXml, RECTANGLE, schemeFill, type TextShape, textShapeXml, toEmu, toFontSize } from "./drawing.ts";
import { indentOf, measureTable, PADDING, SPACE_BEFORE, textHeight } from "./layout.ts";
import { schemeNames } from "./masters.ts";
import type { Bitmap, CodeItem, PlacedItem, ShapeBox, TextParagraph, TextRun } from "./model.ts";
import type { ColorName, Palette } from "./palette.ts";
import { tableXml } from "./tables.ts";

export interface ShapeContext {
  /** The colours of the presentation as a whole. */
  palette: Palette;
  lang: string;
  isRightToLeft: boolean;
  /** Returns the XML attributes of a link to this URL, or undefined if it leads nowhere. */
  link(url: string): string | undefined;
  /** Adds a picture to the package, and returns the id of the relationship to it. */
  embed(bitmap: Bitmap): string;
}

const mappedNames: Record<string, string> = { dk1: "tx1", lt1: "bg1", dk2: "tx2", lt2: "bg2" };
/** Without this extension, a link has the theme's link colour on any background. */
const OWN_LINK_COLOR = `<a:extLst><a:ext uri="{A12FA001-AC4F-418D-AE19-62706E023703}"><ahyp:hlinkClr val="tx"
 xmlns:ahyp="http://schemas.microsoft.com/office/drawing/2018/hyperlinkcolor"/></a:ext></a:extLst>`;

/** Writes the shapes of one slide. */
export class ShapeWriter {
  readonly written: string[] = [];
  private readonly context: ShapeContext;

  /** The colours of this slide. */
  readonly palette: Palette;

  constructor(context: ShapeContext, palette: Palette) {
    this.context = context;
    this.palette = palette;
  }

  hasOwnColor(color: ColorName): boolean {
    return this.palette[color] !== this.context.palette[color];
  }

  fill(color: ColorName): string {
    const [name, hex] = [schemeNames[color], this.palette[color]];
    if (name && !this.hasOwnColor(color)) return schemeFill(mappedNames[name] ?? name);
    return hex && `<a:solidFill><a:srgbClr val="${hex}"/></a:solidFill>`;
  }

  rectangle(name: string, box: ShapeBox, fill: string): void {
    this.text({ name, box, fill });
  }

  text(shape: Omit<TextShape, "id">): void {
    this.written.push(textShapeXml({ ...shape, id: this.nextId }));
  }

  place({ item, box, scale }: PlacedItem, placeholder?: string, name = "Text"): void {
    if (item.kind === "picture") return this.picture(item.bitmap, box, item.alt);
    if (item.kind === "table") return this.table(item.rows, box, scale);
    if (item.kind === "code" && item.paragraphs.some(({ tint }) => tint)) return this.diff(item, box, scale);
    const isCode = item.kind === "code";
    const paragraphs = this.paragraphs(item.paragraphs, scale, isCode);
    const codeStyle = isCode ? { name: "Code", fill: this.fill(item.fill), padding: PADDING * scale } : {};
    this.text({ name, placeholder, box, paragraphs, ...codeStyle });
  }

  paragraphs(paragraphs: TextParagraph[], scale: number, isCode = false): string {
    const bulletColor = this.fill("accent").replaceAll("a:solidFill", "a:buClr");
    const written = paragraphs.map(({ runs, size, depth, bullet, numbering, align, dir, close }, index) => {
      const isRightToLeft = !isCode && (dir === "rtl" || (dir !== "ltr" && this.context.isRightToLeft));
      const side = align === "center" ? "ctr" : align === "right" || isRightToLeft ? "r" : "l";
      const indent = toEmu(indentOf(size, scale));
      // A numbered list gets room for a second digit.
      const extraIndent = typeof bullet === "number" ? Math.round(indent / 2) : 0;
      const level = `lvl="${Math.min(8, Math.max(0, depth - 1))}" marL="${Math.min(12, depth) * indent + extraIndent}"`;
      const space = close || index === 0 ? 0 : toFontSize(size * scale * SPACE_BEFORE);
      return `<a:p><a:pPr ${level} indent="${bullet ? -indent - extraIndent : 0}" algn="${side}" rtl="${Number(isRightToLeft)}">
<a:spcBef><a:spcPts val="${space}"/></a:spcBef>${bullet ? bulletColor : ""}${bulletXml(bullet, numbering)}</a:pPr>
${runs.map((run) => this.run(run, size * scale)).join("")}<a:endParaRPr sz="${toFontSize(size * scale)}"/></a:p>`;
    });
    return written.join("");
  }

  private get nextId(): number {
    return this.written.length + 2;
  }

  private run({ text, ...font }: TextRun, size: number): string {
    if (text === "\n") return `<a:br><a:rPr sz="${toFontSize(size)}"/></a:br>`;
    const { lang } = this.context;
    const link = font.link && this.context.link(font.link);
    const attributes = [
      `lang="${escapeXml(lang)}" sz="${toFontSize(size)}"`,
      font.bold && 'b="1"',
      font.italic && 'i="1"',
      font.struck && 'strike="sngStrike"',
      font.script && `baseline="${font.script === "sup" ? 30_000 : -25_000}"`,
      font.mono && 'noProof="1"',
    ];
    const parts = [
      this.fill(link ? "link" : (font.color ?? "text")),
      font.highlight && `<a:highlight><a:srgbClr val="${this.palette[font.highlight]}"/></a:highlight>`,
      // Without a font of its own, a run in LibreOffice takes that of the run before it.
      font.mono
        ? '<a:latin typeface="Consolas" pitchFamily="49"/>'
        : `<a:latin typeface="+${font.heading ? "mj" : "mn"}-lt"/>`,
      link && `<a:hlinkClick ${link}>${this.hasOwnColor("link") ? OWN_LINK_COLOR : ""}</a:hlinkClick>`,
    ];
    const properties = `<a:rPr ${attributes.filter(Boolean).join(" ")}>${parts.filter(Boolean).join("")}</a:rPr>`;
    return `<a:r>${properties}<a:t>${escapeXml(text)}</a:t></a:r>`;
  }

  picture(bitmap: Bitmap, box: ShapeBox, alt: string, cropXml = "", hasPaper = true): void {
    this.written.push(`<p:pic><p:nvPicPr><p:cNvPr id="${this.nextId}" name="Picture" descr="${escapeXml(alt)}"/>
<p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr><p:nvPr/></p:nvPicPr>
<p:blipFill><a:blip r:embed="${this.context.embed(bitmap)}"/>${cropXml}<a:stretch><a:fillRect/></a:stretch></p:blipFill>
<p:spPr>${pictureFrameXml(box, bitmap.orientation)}${RECTANGLE}${hasPaper ? this.fill("image-background") : ""}</p:spPr></p:pic>`);
  }

  private table(rows: TextParagraph[][][], box: ShapeBox, scale: number): void {
    const { widths, heights } = measureTable(rows, box.width, scale);
    const rule = (below: number) => (below < 0 ? "" : this.fill(below === 0 ? "heading" : "rule"));
    const [side, top] = [PADDING * scale, (PADDING * scale) / 2];
    const written = rows.map((cells, row) => ({
      height: heights[row] ?? 0,
      cells: widths.map((_, column) => ({
        paragraphs: this.paragraphs(cells[column] ?? [], scale),
        ...{ side, top, bottom: top, above: rule(row - 1), below: rule(row) },
      })),
    }));
    const { isRightToLeft } = this.context;
    this.written.push(tableXml({ id: this.nextId, name: "Table", box, widths, rows: written, isRightToLeft }));
  }

  /** A diff is a table of one column, so that each tint stays behind its row in any font. */
  private diff({ paragraphs, fill }: CodeItem, box: ShapeBox, scale: number): void {
    const side = PADDING * scale;
    const rows = paragraphs.map((line, index) => {
      const [top, bottom] = [index === 0 ? side : 0, index === paragraphs.length - 1 ? side : 0];
      const cell = { paragraphs: this.paragraphs([line], scale, true), fill: this.fill(line.tint ?? fill) };
      return { height: textHeight([line], box.width, scale) + top + bottom, cells: [{ ...cell, side, top, bottom }] };
    });
    this.written.push(tableXml({ id: this.nextId, name: "Diff", box, widths: [box.width], rows }));
  }
}

const numberSchemes = new Map(Object.entries({ a: "alphaLc", A: "alphaUc", i: "romanLc", I: "romanUc" }));

function bulletXml(bullet: TextParagraph["bullet"], numbering = ""): string {
  if (typeof bullet !== "number") return bullet ? `<a:buChar char="${bullet}"/>` : "<a:buNone/>";
  return `<a:buAutoNum type="${numberSchemes.get(numbering) ?? "arabic"}Period" startAt="${Math.min(32_767, Math.max(1, Math.round(bullet)))}"/>`;
}
