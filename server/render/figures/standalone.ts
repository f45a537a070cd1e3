import { decodeHTML } from "entities";
import type { Diagram } from "../../deck/nodes.ts";
import { type FigureColors, fixColors } from "./colors.ts";
import { SLIDE_SCALE } from "./svg.ts";

/**
 * Turns a diagram into an SVG file in fixed colours, for use outside a page. `html` is what `diagramHtml` has returned
 * for it. The width is that on a slide.
 */
export async function toStandaloneSvg(diagram: Diagram, html: string, colors: FigureColors, isInColumn: boolean) {
  const [wide = "", narrow = wide] = html.match(/<svg.*?<\/svg>/gs) ?? [];
  const drawing = diagram.kind
    ? (isInColumn ? narrow : wide).replace(' display="none"', "")
    : await (await import("./mermaid.ts")).standaloneMermaidSvg(diagram, colors);
  const [x, y, width, height] = /viewBox="([^"]*)"/.exec(drawing)?.[1]?.split(" ") ?? [];
  const paper = `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${colors.background}"/>`;
  const svg = fixColors(drawing, colors).replace(">", `>${paper}`).replaceAll("&nbsp;", "\u00a0");
  const label = diagram.kind && /aria-label="([^"]*)"/.exec(drawing)?.[1];
  return {
    svg,
    width: Number(/max-width:calc\((\d+)/.exec(drawing)?.[1] ?? width) * SLIDE_SCALE,
    alt: label ? decodeHTML(label) : diagram.value,
  };
}
