import { element } from "../../html/elements.ts";
import { seriesColor } from "../colors.ts";
import { type Canvas, emphasis, GAP, LINE_HEIGHT, label, round, textWidth, truncate } from "./canvas.ts";

const SWATCH = 26;

/** Each series has a shape of its own, for those who cannot tell the colours apart. The points are around 0, 0. */
const polygons = [
  [],
  [-0.88, -0.88, 0.88, -0.88, 0.88, 0.88, -0.88, 0.88],
  [0, -1.2, 1.15, 0.85, -1.15, 0.85],
  [0, -1.25, 1.25, 0, 0, 1.25, -1.25, 0],
  [0, 1.2, 1.15, -0.85, -1.15, -0.85],
  [0, -1.15, 1.1, -0.35, 0.68, 0.93, -0.68, 0.93, -1.1, -0.35],
];

/** Returns the path data of the shape that marks a point of a series. */
export function markerPath(series: number, x: number, y: number, radius: number): string {
  const points = polygons[series]?.map((offset, index) => round((index % 2 ? y : x) + offset * radius)) ?? [];
  if (points.length > 0) return `M${points.join(" ")}z`;
  return `M${round(x)} ${round(y - radius)}a${radius} ${radius} 0 1 0 .1 0z`;
}

/** Draws the names of the series above the plot. A single one needs no key to its colour. */
export function drawLegend({ chart: { kind, series }, width }: Canvas): { svg: string; height: number } {
  const indent = series.length > 1 ? SWATCH : 0;
  let [x, y] = [0, LINE_HEIGHT / 2];
  const entries = series.map(({ name }, index) => {
    const text = truncate(name, width / 1.05 - indent);
    const entryWidth = indent + textWidth(text) * 1.05;
    if (x > 0 && x + entryWidth > width) [x, y] = [0, y + LINE_HEIGHT + 2];
    const d = markerPath(kind === "bar" ? 1 : index, x + 10, y, 8);
    const swatch = indent ? element("path", { d, fill: seriesColor(index) }, "") : "";
    const entry = swatch + label(text, x + indent, y, "start", emphasis);
    x += entryWidth + GAP * 2.5;
    return entry;
  });
  return { svg: entries.join(""), height: y + LINE_HEIGHT / 2 + GAP };
}
