import { xmlText } from "../../render/html/elements.ts";
import { emu, frameXml, points, RECTANGLE, schemeFill, type TextShape, textShapeXml } from "./drawing.ts";
import { gridOf, INDENT, PADDING, SPACE_BEFORE } from "./layout.ts";
import type { Bitmap, Box, Paragraph, Placed, Run } from "./model.ts";
import type { Colour, Palette } from "./palette.ts";
import { schemeNames } from "./skeleton.ts";

export interface Surroundings {
  palette: Palette;
  lang: string;
  isRightToLeft: boolean;
  isInverted: boolean;
  /** The attributes of a link to this URL, when it leads anywhere. */
  link(url: string): string | undefined;
  /** The id of the relation to a picture. */
  embed(bitmap: Bitmap): string;
}

const invertedColours: Partial<Record<Colour, Colour>> = {
  background: "inverted-background",
  text: "inverted-text",
  heading: "inverted-text",
  muted: "inverted-text",
  accent: "inverted-accent",
  link: "inverted-accent",
};
const mappedNames: Record<string, string> = { dk1: "tx1", lt1: "bg1", dk2: "tx2", lt2: "bg2" };
/** Without this, a link has the theme's colour, whatever it stands on. */
const OWN_LINK_COLOUR = `<a:extLst><a:ext uri="{A12FA001-AC4F-418D-AE19-62706E023703}"><ahyp:hlinkClr val="tx"
 xmlns:ahyp="http://schemas.microsoft.com/office/drawing/2018/hyperlinkcolor"/></a:ext></a:extLst>`;

/** Writes the shapes of one slide. */
export class Shapes {
  readonly written: string[] = [];
  private readonly around: Surroundings;

  constructor(around: Surroundings) {
    this.around = around;
  }

  fill(wanted: Colour): string {
    const colour = (this.around.isInverted && invertedColours[wanted]) || wanted;
    const name = schemeNames[colour];
    if (name) return schemeFill(mappedNames[name] ?? name);
    const hex = this.around.palette[colour];
    return hex && `<a:solidFill><a:srgbClr val="${hex}"/></a:solidFill>`;
  }

  text(shape: Omit<TextShape, "id">): void {
    this.written.push(textShapeXml({ ...shape, id: this.nextId }));
  }

  place({ piece, box, scale }: Placed, placeholder?: string): void {
    if (piece.kind === "picture") return this.picture(piece.bitmap, box, piece.alt);
    if (piece.kind === "table") return this.table(piece.rows, box, scale);
    const isCode = piece.kind === "code";
    const paragraphs = this.paragraphs(piece.paragraphs, scale, isCode);
    const look = isCode ? { name: "Code", fill: this.fill("code-background"), padding: PADDING * scale } : {};
    this.text({ name: "Text", placeholder, box, paragraphs, ...look });
  }

  paragraphs(paragraphs: Paragraph[], scale: number, isCode = false): string {
    const isRightToLeft = this.around.isRightToLeft && !isCode;
    const written = paragraphs.map(({ runs, size, depth, bullet, align, close }, index) => {
      const side = align === "center" ? "ctr" : align === "right" || isRightToLeft ? "r" : "l";
      const step = emu(INDENT * scale);
      // Room for a second digit.
      const more = typeof bullet === "number" ? Math.round(step / 2) : 0;
      const level = `lvl="${Math.min(8, Math.max(0, depth - 1))}" marL="${Math.min(12, depth) * step + more}"`;
      const space = close || index === 0 ? 0 : points(size * scale * SPACE_BEFORE);
      return `<a:p><a:pPr ${level} indent="${bullet ? -step - more : 0}" algn="${side}" rtl="${Number(isRightToLeft)}">
<a:spcBef><a:spcPts val="${space}"/></a:spcBef>${bulletXml(bullet)}</a:pPr>
${runs.map((run) => this.run(run, size * scale)).join("")}<a:endParaRPr sz="${points(size * scale)}"/></a:p>`;
    });
    return written.join("");
  }

  private get nextId(): number {
    return this.written.length + 2;
  }

  private run({ text, ...font }: Run, size: number): string {
    if (text === "\n") return `<a:br><a:rPr sz="${points(size)}"/></a:br>`;
    const { palette, lang, isInverted } = this.around;
    const link = font.link && this.around.link(font.link);
    const attributes = [
      `lang="${xmlText(lang)}" sz="${points(size)}"`,
      font.bold && 'b="1"',
      font.italic && 'i="1"',
      font.struck && 'strike="sngStrike"',
      font.script && `baseline="${font.script === "sup" ? 30_000 : -25_000}"`,
      font.mono && 'noProof="1"',
    ];
    const parts = [
      this.fill(link ? "link" : (font.colour ?? "text")),
      font.highlighted && `<a:highlight><a:srgbClr val="${palette.highlight}"/></a:highlight>`,
      // Without a font of its own, a run in LibreOffice takes that of the run before it.
      font.mono ? '<a:latin typeface="Consolas" pitchFamily="49"/>' : '<a:latin typeface="+mn-lt"/>',
      link && `<a:hlinkClick ${link}>${isInverted ? OWN_LINK_COLOUR : ""}</a:hlinkClick>`,
    ];
    const properties = `<a:rPr ${attributes.filter(Boolean).join(" ")}>${parts.filter(Boolean).join("")}</a:rPr>`;
    return `<a:r>${properties}<a:t>${xmlText(text)}</a:t></a:r>`;
  }

  private picture(bitmap: Bitmap, box: Box, alt: string): void {
    this.written.push(`<p:pic><p:nvPicPr><p:cNvPr id="${this.nextId}" name="Picture" descr="${xmlText(alt)}"/>
<p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr><p:nvPr/></p:nvPicPr>
<p:blipFill><a:blip r:embed="${this.around.embed(bitmap)}"/><a:stretch><a:fillRect/></a:stretch></p:blipFill>
<p:spPr>${frameXml(box)}${RECTANGLE}${this.fill("image-background")}</p:spPr></p:pic>`);
  }

  private table(rows: Paragraph[][][], box: Box, scale: number): void {
    const { widths, heights } = gridOf(rows, box.width, scale);
    const [side, top] = [emu(PADDING * scale), emu((PADDING * scale) / 2)];
    const line = (edge: string, colour?: Colour) =>
      `<a:ln${edge} w="12700">${colour ? this.fill(colour) : "<a:noFill/>"}</a:ln${edge}>`;
    const rule = (below: number) => (below < 0 ? undefined : below === 0 ? "heading" : "rule");
    const cell = (paragraphs: Paragraph[], row: number) => `<a:tc><a:txBody><a:bodyPr/><a:lstStyle/>
${this.paragraphs(paragraphs, scale) || "<a:p/>"}</a:txBody>
<a:tcPr marL="${side}" marR="${side}" marT="${top}" marB="${top}">
${line("L")}${line("R")}${line("T", rule(row - 1))}${line("B", rule(row))}<a:noFill/></a:tcPr></a:tc>`;
    const body = rows.map((cells, row) => {
      const written = widths.map((_, column) => cell(cells[column] ?? [], row));
      return `<a:tr h="${emu(heights[row] ?? 0)}">${written.join("")}</a:tr>`;
    });
    const frame = frameXml({ ...box, width: widths.reduce((sum, width) => sum + width) }, "p");
    this.written.push(`<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="${this.nextId}" name="Table"/>
<p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr>${frame}
<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/table">
<a:tbl><a:tblPr firstRow="1" rtl="${Number(this.around.isRightToLeft)}"/>
<a:tblGrid>${widths.map((width) => `<a:gridCol w="${emu(width)}"/>`).join("")}</a:tblGrid>${body.join("")}</a:tbl>
</a:graphicData></a:graphic></p:graphicFrame>`);
  }
}

function bulletXml(bullet: Paragraph["bullet"]): string {
  if (typeof bullet !== "number") return bullet ? `<a:buChar char="${bullet}"/>` : "<a:buNone/>";
  return `<a:buAutoNum type="arabicPeriod" startAt="${Math.min(32_767, Math.max(1, Math.round(bullet)))}"/>`;
}
