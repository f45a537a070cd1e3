// Line, area and scatter charts place their points in the same way, and differ in what they draw there.
import { scaleLinear } from "d3-scale";
import { element } from "../../html/elements.ts";
import { seriesColor, themeColor } from "../colors.ts";
import { type Box, type Canvas, emphasis, GAP, LINE_HEIGHT, label, round, widest } from "./canvas.ts";
import { drawLegend, markerPath } from "./legend.ts";
import { createValueAxis, drawValueAxis, numbersOf } from "./value-axis.ts";
import { createContinuousAxis, createRowAxis } from "./x-axis.ts";

interface Point {
  x: number;
  y: number;
}

/** The points of a line are marked if each has this much room. */
const MARKER_SPACING = 34;
/** A scatter chart draws at most about this many points of a series. */
const MAX_MARKERS = 4000;

/** Keeps the highest and the lowest point of every two units of width, which draws the same line from far fewer. */
function simplify(run: Point[]): Point[] {
  const columns = new Map<number, { low: Point; high: Point }>();
  for (const point of run) {
    const column = Math.round(point.x / 2);
    const { low, high } = columns.get(column) ?? { low: point, high: point };
    columns.set(column, { low: point.y > low.y ? point : low, high: point.y < high.y ? point : high });
  }
  const kept = new Set([run[0], run.at(-1), ...[...columns.values()].flatMap(({ low, high }) => [low, high])]);
  return run.filter((point) => kept.has(point));
}

/** Splits a series at its empty cells, which are gaps in the line. */
function splitAtGaps(points: (Point | undefined)[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (point) runs.at(-1)?.push(point);
    else runs.push([]);
  }
  return runs.filter(({ length }) => length > 0);
}

const trace = (run: Point[]) => `M${run.map(({ x, y }) => `${round(x)} ${round(y)}`).join(" ")}`;

/** Smaller areas cover larger ones, because tints that show through each other turn grey. The lines all stay in sight. */
function drawAreas(lines: Point[][][], baseline: number): string {
  const areas = lines.map((runs, series) => {
    const d = runs.map((run) => `${trace(simplify(run))}V${round(baseline)}H${round(run[0]?.x ?? 0)}z`).join("");
    const cover = lines.length > 1 ? element("path", { d, fill: themeColor("background") }, "") : "";
    const size = runs.flat().reduce((sum, { y }) => sum + Math.abs(y - baseline), 0);
    return { size, svg: cover + element("path", { d, fill: seriesColor(series), "fill-opacity": 0.24 }, "") };
  });
  return areas
    .sort((a, b) => b.size - a.size)
    .map(({ svg }) => svg)
    .join("");
}

function drawLine(runs: Point[][], series: number, spacing: number): string {
  const color = seriesColor(series);
  const stroke = { stroke: color, "stroke-width": spacing < 4 ? 2.5 : 4.5, "stroke-linejoin": "round" };
  const d = runs.map((run) => trace(simplify(run))).join("");
  const line = element("path", { d, fill: "none", ...stroke, "stroke-linecap": "round" }, "");
  // A point between two gaps has no line, and would not be seen without a mark.
  const alone = runs.filter(({ length }) => length === 1).flat();
  const marked = spacing >= MARKER_SPACING ? runs.flat() : [...alone, ...(runs.at(-1)?.slice(-1) ?? [])];
  const markers = dropCovered(marked, 2).map(({ x, y }) => markerPath(series, x, y, alone.length > 30 ? 3 : 7.5));
  const outline = { stroke: themeColor("background"), "stroke-width": 2 };
  return line + element("path", { d: markers.join(""), fill: color, ...outline }, "");
}

/** Keeps one point in each square of a grid, which is made coarser until few enough are left. */
function dropCovered(points: Point[], size: number): Point[] {
  const squares = new Map(
    points.map((point) => [`${Math.round(point.x / size)} ${Math.round(point.y / size)}`, point]),
  );
  return squares.size > MAX_MARKERS ? dropCovered(points, size * 1.5) : [...squares.values()];
}

function drawScatter(points: Point[], series: number, rows: number): string {
  const radius = rows > 1000 ? 3 : rows > 150 ? 5 : 8.5;
  const d = dropCovered(points, 1).map(({ x, y }) => markerPath(series, x, y, radius));
  return element("path", { d: d.join(""), fill: seriesColor(series), "fill-opacity": 0.8 }, "");
}

/** Draws a text beside the end of each line. Texts that would overlap are moved apart. */
function drawEndLabels(texts: string[], ends: number[], plot: Box): string {
  const entries = ends.map((y, series) => ({ y, series })).sort((a, b) => a.y - b.y);
  let limit = plot.top;
  for (const entry of entries) [entry.y, limit] = [Math.max(entry.y, limit), Math.max(entry.y, limit) + LINE_HEIGHT];
  limit = plot.bottom;
  for (const entry of entries.toReversed())
    [entry.y, limit] = [Math.min(entry.y, limit), Math.min(entry.y, limit) - LINE_HEIGHT];
  const draw = ({ y, series }: (typeof entries)[number]) =>
    label(texts[series] ?? "", plot.right + GAP / 2, y, "start", { ...emphasis, fill: seriesColor(series) });
  return entries.map(draw).join("");
}

/** Several lines are named at their ends, and a single one has its last value there, if there is room. */
function chooseEndLabels({ chart: { kind, series }, format, width }: Canvas, order: number[]): string[] {
  const texts = series.map((each) => {
    const last = each.values[order.findLast((row) => each.values[row] !== null) ?? 0] ?? 0;
    return series.length > 1 ? each.name : format.values(numbersOf(each), each.unit)(last);
  });
  // The name of a line that stops early would stand far from it.
  const endTogether = series.every(({ values }) => values[order.at(-1) ?? 0] !== null);
  return kind !== "scatter" && endTogether && widest(texts) < width * 0.2 ? texts : [];
}

export function drawPointChart(canvas: Canvas): string {
  const { chart, width, height } = canvas;
  const { values: places } = chart.x;
  const order = [...places.keys()].sort((a, b) => (places[a] ?? 0) - (places[b] ?? 0));
  const endLabels = chooseEndLabels(canvas, order);
  const legend = endLabels.length > 1 ? { svg: "", height: 0 } : drawLegend(canvas);
  const axis = createValueAxis(canvas);
  const [left, right] = [axis.width, width - (endLabels.length > 0 ? widest(endLabels) * 1.06 + GAP : 0)];
  const xAxis =
    chart.x.scale === "category"
      ? createRowAxis(canvas, left, right)
      : createContinuousAxis(canvas, left + GAP, right - GAP);
  const plot = { left, right, top: legend.height + LINE_HEIGHT / 2, bottom: height - xAxis.height };
  const y = scaleLinear(axis.domain, [plot.bottom, plot.top]);

  const lines = chart.series.map(({ values }) => {
    const toPoint = (row: number, value = values[row] ?? undefined) =>
      value === undefined ? undefined : { x: xAxis.positionOf(row), y: y(value) };
    return splitAtGaps(order.map((row) => toPoint(row)));
  });
  const areas = chart.kind === "area" ? drawAreas(lines, y(0)) : "";
  const marks = lines.map((runs, series) =>
    chart.kind === "scatter"
      ? drawScatter(runs.flat(), series, order.length)
      : drawLine(runs, series, (right - left) / order.length),
  );
  const ends = endLabels.map((_, series) => lines[series]?.at(-1)?.at(-1)?.y ?? 0);
  const labels = xAxis.draw(plot.bottom) + drawEndLabels(endLabels, ends, plot);
  return [legend.svg, areas, drawValueAxis(axis, y, plot), ...marks, labels].join("");
}
