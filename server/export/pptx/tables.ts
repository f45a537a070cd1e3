import { frameXml, toEmu } from "./drawing.ts";
import type { ShapeBox } from "./model.ts";

/** The text, the fill and the lines above and below are XML. The numbers are margins. */
interface CellShape {
  paragraphs: string;
  fill?: string;
  above?: string;
  below?: string;
  side: number;
  top: number;
  bottom: number;
}

interface TableShape {
  id: number;
  name: "Table" | "Diff";
  box: ShapeBox;
  widths: number[];
  rows: { height: number; cells: CellShape[] }[];
  isRightToLeft?: boolean;
}

const NO_FILL = "<a:noFill/>";

function cellXml({ paragraphs, fill, above, below, side, top, bottom }: CellShape): string {
  const line = (edge: string, paint?: string) => `<a:ln${edge} w="12700">${paint || NO_FILL}</a:ln${edge}>`;
  return `<a:tc><a:txBody><a:bodyPr/><a:lstStyle/>${paragraphs || "<a:p/>"}</a:txBody>
<a:tcPr marL="${toEmu(side)}" marR="${toEmu(side)}" marT="${toEmu(top)}" marB="${toEmu(bottom)}">
${line("L")}${line("R")}${line("T", above)}${line("B", below)}${fill || NO_FILL}</a:tcPr></a:tc>`;
}

export function tableXml({ id, name, box, widths, rows, isRightToLeft = false }: TableShape): string {
  const body = rows.map(({ height, cells }) => `<a:tr h="${toEmu(height)}">${cells.map(cellXml).join("")}</a:tr>`);
  return `<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="${id}" name="${name}"/>
<p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr>${frameXml(box, "p")}
<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/table">
<a:tbl><a:tblPr firstRow="${Number(name === "Table")}" rtl="${Number(isRightToLeft)}"/>
<a:tblGrid>${widths.map((width) => `<a:gridCol w="${toEmu(width)}"/>`).join("")}</a:tblGrid>${body.join("")}</a:tbl>
</a:graphicData></a:graphic></p:graphicFrame>`;
}
