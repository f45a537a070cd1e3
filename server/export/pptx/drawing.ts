// This file writes the DrawingML that slides, layouts and notes share.
import type { Orientation } from "../../util/exif.ts";
import type { ShapeBox } from "./model.ts";

/** Converts slide units to English Metric Units. A slide is 7.5 inches high. */
export const toEmu = (units: number) => Math.round((units * 6_858_000) / 700);

/** Converts slide units to hundredths of a point, rounded to half a point. */
export const toFontSize = (units: number) => Math.max(100, Math.round(toEmu(units) / 6350) * 50);

export function frameXml({ x, y, width, height }: ShapeBox, prefix = "a", attributes = ""): string {
  const extent = `<a:ext cx="${toEmu(Math.max(0, width))}" cy="${toEmu(Math.max(0, height))}"/>`;
  return `<${prefix}:xfrm${attributes}><a:off x="${toEmu(x)}" y="${toEmu(y)}"/>${extent}</${prefix}:xfrm>`;
}

/** Returns the frame of a picture that fills `box` once it is upright. A frame turns about its centre. */
export function pictureFrameXml(box: ShapeBox, orientation: Orientation | undefined): string {
  if (!orientation) return frameXml(box);
  const { quarterTurns, isMirrored } = orientation;
  const shift = (box.width - box.height) / 2;
  const sideways = { x: box.x + shift, y: box.y - shift, width: box.height, height: box.width };
  const attributes = ` rot="${quarterTurns * 90 * 60_000}" flipH="${Number(isMirrored)}"`;
  return frameXml(quarterTurns % 2 === 1 ? sideways : box, "a", attributes);
}

export const RECTANGLE = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>';

export interface TextShape {
  id: number;
  name: string;
  /** The XML attributes that tie the shape to a placeholder of its layout. */
  placeholder?: string;
  box?: ShapeBox;
  fill?: string;
  padding?: number;
  style?: string;
  /** The XML of the paragraphs. It is absent for a shape that holds no text. */
  paragraphs?: string;
}

export function textShapeXml({ id, name, placeholder, box, fill = "", padding = 0, ...text }: TextShape): string {
  const role = placeholder
    ? `<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph ${placeholder}/></p:nvPr>`
    : '<p:cNvSpPr txBox="1"/><p:nvPr/>';
  const insets = ["l", "t", "r", "b"].map((side) => `${side}Ins="${toEmu(padding)}"`).join(" ");
  const body = `<p:txBody><a:bodyPr wrap="square" ${insets} anchor="t"><a:normAutofit/></a:bodyPr>
<a:lstStyle>${text.style ?? ""}</a:lstStyle>${text.paragraphs || "<a:p/>"}</p:txBody>`;
  return `<p:sp><p:nvSpPr><p:cNvPr id="${id}" name="${name}"/>${role}</p:nvSpPr>
<p:spPr>${box ? frameXml(box) + RECTANGLE : ""}${fill}</p:spPr>${text.paragraphs === undefined ? "" : body}</p:sp>`;
}

export function canvasXml(shapes: string[], { background = "", name = "" } = {}): string {
  const group = '<p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>';
  const backgroundXml = background && `<p:bg><p:bgPr>${background}<a:effectLst/></p:bgPr></p:bg>`;
  return `<p:cSld${name && ` name="${name}"`}>${backgroundXml}<p:spTree>${group}${shapes.join("\n")}</p:spTree></p:cSld>`;
}

export const schemeFill = (name: string) => `<a:solidFill><a:schemeClr val="${name}"/></a:solidFill>`;
