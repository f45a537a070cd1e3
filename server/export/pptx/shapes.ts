import { escapeXml } from "../../render/html/elements.ts";
import {
  frameXml,
  pictureFrameXml,
  RECTANGLE,
  schemeFill,
  type TextShape,
  textShapeXml,
  toEmu,
  toFontSize,
} from "./drawing.ts";
import { INDENT, measureTable, PADDING, SPACE_BEFORE } from "./layout.ts";
import { schemeNames } from "./masters.ts";
import type { Bitmap, PlacedItem, ShapeBox, TextParagraph, TextRun } from "./model.ts";
import type { ColorName, Palette } from "./palette.ts";

export interface ShapeContext {
  palette: Palette;
  lang: string;
  isRightToLeft: boolean;
  isInverted: boolean;
  /** Returns the XML attributes of a link to this URL, or undefined if it leads nowhere. */
  link(url: string): string | undefined;
  /** Adds a picture to the package, and returns the id of the relationship to it. */
  embed(bitmap: Bitmap): string;
}

export const invertedColors: Partial<Record<ColorName, ColorName>> = {
  background: "inverted-background",
  text: "inverted-text",
  heading: "inverted-text",
  muted: "inverted-text",
  accent: "inverted-accent",
  link: "inverted-accent",
};
const mappedNames: Record<string, string> = { dk1: "tx1", lt1: "bg1", dk2: "tx2", lt2: "bg2" };
/** Without this extension, a link has the theme's link colour on any background. */
const OWN_LINK_COLOR = `<a:extLst><a:ext uri="{A12FA001-AC4F-418D-AE19-62706E023703}"><ahyp:hlinkClr val="tx"
 xmlns:ahyp="http://schemas.microsoft.com/office/drawing/2018/hyperlinkcolor"/></a:ext></a:extLst>`;

/** Writes the shapes of one slide. */
export class ShapeWriter {
  readonly written: string[] = [];
  private readonly context: ShapeContext;

  constructor(context: ShapeContext) {
    this.context = context;
  }

  fill(wanted: ColorName): string {
    const color = (this.context.isInverted && invertedColors[wanted]) || wanted;
    const name = schemeNames[color];
    if (name) return schemeFill(mappedNames[name] ?? name);
    const hex = this.context.palette[color];
    return hex && `<a:solidFill><a:srgbClr val="${hex}"/></a:solidFill>`;
  }

  text(shape: Omit<TextShape, "id">): void {
    this.written.push(textShapeXml({ ...shape, id: this.nextId }));
  }

  place({ item, box, scale }: PlacedItem, placeholder?: string): void {
    if (item.kind === "picture") return this.picture(item.bitmap, box, item.alt);
    if (item.kind === "table") return this.table(item.rows, box, scale);
    const isCode = item.kind === "code";
    const paragraphs = this.paragraphs(item.paragraphs, scale, isCode);
    const codeStyle = isCode ? { name: "Code", fill: this.fill("code-background"), padding: PADDING * scale } : {};
    this.text({ name: "Text", placeholder, box, paragraphs, ...codeStyle });
  }

  paragraphs(paragraphs: TextParagraph[], scale: number, isCode = false): string {
    const written = paragraphs.map(({ runs, size, depth, bullet, align, dir, close }, index) => {
      const isRightToLeft = !isCode && (dir === "rtl" || (dir !== "ltr" && this.context.isRightToLeft));
      const side = align === "center" ? "ctr" : align === "right" || isRightToLeft ? "r" : "l";
      const indent = toEmu(INDENT * scale);
      // A numbered list gets room for a second digit.
      const extraIndent = typeof bullet === "number" ? Math.round(indent / 2) : 0;
      const level = `lvl="${Math.min(8, Math.max(0, depth - 1))}" marL="${Math.min(12, depth) * indent + extraIndent}"`;
      const space = close || index === 0 ? 0 : toFontSize(size * scale * SPACE_BEFORE);
      return `<a:p><a:pPr ${level} indent="${bullet ? -indent - extraIndent : 0}" algn="${side}" rtl="${Number(isRightToLeft)}">
<a:spcBef><a:spcPts val="${space}"/></a:spcBef>${bulletXml(bullet)}</a:pPr>
${runs.map((run) => this.run(run, size * scale)).join("")}<a:endParaRPr sz="${toFontSize(size * scale)}"/></a:p>`;
    });
    return written.join("");
  }

  private get nextId(): number {
    return this.written.length + 2;
  }

  private run({ text, ...font }: TextRun, size: number): string {
    if (text === "\n") return `<a:br><a:rPr sz="${toFontSize(size)}"/></a:br>`;
    const { palette, lang, isInverted } = this.context;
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
      font.highlighted && `<a:highlight><a:srgbClr val="${palette.highlight}"/></a:highlight>`,
      // Without a font of its own, a run in LibreOffice takes that of the run before it.
      font.mono ? '<a:latin typeface="Consolas" pitchFamily="49"/>' : '<a:latin typeface="+mn-lt"/>',
      link && `<a:hlinkClick ${link}>${isInverted ? OWN_LINK_COLOR : ""}</a:hlinkClick>`,
    ];
    const properties = `<a:rPr ${attributes.filter(Boolean).join(" ")}>${parts.filter(Boolean).join("")}</a:rPr>`;
    return `<a:r>${properties}<a:t>${escapeXml(text)}</a:t></a:r>`;
  }

  picture(bitmap: Bitmap, box: ShapeBox, alt: string, cropXml = ""): void {
    this.written.push(`<p:pic><p:nvPicPr><p:cNvPr id="${this.nextId}" name="Picture" descr="${escapeXml(alt)}"/>
<p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr><p:nvPr/></p:nvPicPr>
<p:blipFill><a:blip r:embed="${this.context.embed(bitmap)}"/>${cropXml}<a:stretch><a:fillRect/></a:stretch></p:blipFill>
<p:spPr>${pictureFrameXml(box, bitmap.orientation)}${RECTANGLE}${this.fill("image-background")}</p:spPr></p:pic>`);
  }

  private table(rows: TextParagraph[][][], box: ShapeBox, scale: number): void {
    const { widths, heights } = measureTable(rows, box.width, scale);
    const [side, top] = [toEmu(PADDING * scale), toEmu((PADDING * scale) / 2)];
    const line = (edge: string, color?: ColorName) =>
      `<a:ln${edge} w="12700">${color ? this.fill(color) : "<a:noFill/>"}</a:ln${edge}>`;
    const rule = (below: number) => (below < 0 ? undefined : below === 0 ? "heading" : "rule");
    const cell = (paragraphs: TextParagraph[], row: number) => `<a:tc><a:txBody><a:bodyPr/><a:lstStyle/>
${this.paragraphs(paragraphs, scale) || "<a:p/>"}</a:txBody>
<a:tcPr marL="${side}" marR="${side}" marT="${top}" marB="${top}">
${line("L")}${line("R")}${line("T", rule(row - 1))}${line("B", rule(row))}<a:noFill/></a:tcPr></a:tc>`;
    const body = rows.map((cells, row) => {
      const written = widths.map((_, column) => cell(cells[column] ?? [], row));
      return `<a:tr h="${toEmu(heights[row] ?? 0)}">${written.join("")}</a:tr>`;
    });
    const frame = frameXml({ ...box, width: widths.reduce((sum, width) => sum + width) }, "p");
    this.written.push(`<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="${this.nextId}" name="Table"/>
<p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr>${frame}
<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/table">
<a:tbl><a:tblPr firstRow="1" rtl="${Number(this.context.isRightToLeft)}"/>
<a:tblGrid>${widths.map((width) => `<a:gridCol w="${toEmu(width)}"/>`).join("")}</a:tblGrid>${body.join("")}</a:tbl>
</a:graphicData></a:graphic></p:graphicFrame>`);
  }
}

function bulletXml(bullet: TextParagraph["bullet"]): string {
  if (typeof bullet !== "number") return bullet ? `<a:buChar char="${bullet}"/>` : "<a:buNone/>";
  return `<a:buAutoNum type="arabicPeriod" startAt="${Math.min(32_767, Math.max(1, Math.round(bullet)))}"/>`;
}
