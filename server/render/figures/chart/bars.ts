import { scaleLinear } from "d3-scale";
import { element } from "../../html/elements.ts";
import { seriesColor } from "../colors.ts";
import { type Canvas, emphasis, GAP, gridLine, LINE_HEIGHT, label, round, truncate, widest, wrap } from "./canvas.ts";
import { drawLegend } from "./legend.ts";
import { createValueAxis, drawValueAxis, numbersOf, valueDomain } from "./value-axis.ts";
import { createRowAxis, labelsFit, rowLabels } from "./x-axis.ts";

interface Bar {
  series: number;
  value: number;
  /** This is where the middle of the bar stands along the row of bars. */
  middle: number;
}

/** The bars of one row take this much of its room. */
const FILL = 0.74;
const MAX_THICKNESS = 130;
const MIN_LABELLED_THICKNESS = 19;

function thicknessOf({ chart }: Canvas, length: number): number {
  return Math.min(MAX_THICKNESS, (length / chart.x.labels.length / chart.series.length) * FILL);
}

function listBars({ chart: { series } }: Canvas, positionOf: (row: number) => number, thickness: number): Bar[] {
  return series.flatMap(({ values }, index) => {
    const offset = (index - (series.length - 1) / 2) * thickness;
    return values.flatMap((value, row) =>
      value === null ? [] : { series: index, value, middle: positionOf(row) + offset },
    );
  });
}

/** Of bars that are thinner than a unit, only the longest in each direction can be seen at each place. */
function dropHiddenBars(bars: Bar[]): Bar[] {
  const longest = new Map<string, Bar>();
  for (const bar of bars) {
    const key = `${bar.series} ${Math.round(bar.middle)} ${bar.value < 0}`;
    if (Math.abs(bar.value) >= Math.abs(longest.get(key)?.value ?? 0)) longest.set(key, bar);
  }
  return [...longest.values()];
}

/** Draws the bars as one path for each series. A bar is rounded at the end that shows its value. */
function drawBars(
  canvas: Canvas,
  bars: Bar[],
  thickness: number,
  scale: (value: number) => number,
  isUpright: boolean,
) {
  const half = Math.max(1, thickness / 2 - (canvas.chart.series.length > 1 && thickness > 10 ? 1.5 : 0));
  const at = (across: number, along: number) => (isUpright ? [across, along] : [along, across]).map(round).join(" ");
  const outline = ({ value, middle }: Bar) => {
    const [from, to, base, end] = [middle - half, middle + half, scale(0), scale(value)];
    if (half < 4) return `M${at(from, base)} ${at(from, end)} ${at(to, end)} ${at(to, base)}z`;
    const radius = Math.min(6, half / 2, Math.abs(end - base));
    const shoulder = end - Math.sign(end - base) * radius;
    const first = `${at(from, shoulder)}Q${at(from, end)} ${at(from + radius, end)}`;
    return `M${at(from, base)} ${first}L${at(to - radius, end)}Q${at(to, end)} ${at(to, shoulder)}L${at(to, base)}z`;
  };
  const visible = dropHiddenBars(bars);
  const pathOf = (index: number) => visible.flatMap((bar) => (bar.series === index ? outline(bar) : [])).join("");
  return canvas.chart.series
    .map((_, index) => element("path", { d: pathOf(index), fill: seriesColor(index) }, ""))
    .join("");
}

function createValueLabels({ chart: { series }, format }: Canvas) {
  const writers = series.map((each) => format.values(numbersOf(each), each.unit));
  const textOf = ({ series, value }: Omit<Bar, "middle">) => writers[series]?.(value) ?? "";
  const texts = series.flatMap((each, index) =>
    numbersOf(each)
      .slice(0, 100)
      .map((value) => textOf({ series: index, value })),
  );
  return { textOf, width: widest(texts) };
}

/** Where each bar has room for its value, that takes the place of the axis. */
function drawUprightBars(canvas: Canvas, top: number): string {
  const { chart, width, height } = canvas;
  const values = createValueLabels(canvas);
  const room = chart.series.length > 1 ? thicknessOf(canvas, width) : width / chart.x.labels.length - GAP;
  const axis = values.width > room ? createValueAxis(canvas) : undefined;
  const left = axis?.width ?? 0;
  const rows = createRowAxis(canvas, left, width);
  const plot = { left, right: width, top, bottom: height - rows.height };
  const domain = axis?.domain ?? valueDomain(chart);
  const margin = (end: number) => (axis || end === 0 ? 0 : LINE_HEIGHT + 4);
  const y = scaleLinear(domain, [
    plot.bottom - margin(domain[0]),
    top + Math.max(LINE_HEIGHT / 2 + 4, margin(domain[1])),
  ]);
  const thickness = thicknessOf(canvas, width - left);
  const bars = listBars(canvas, rows.positionOf, thickness);
  const drawValue = (bar: Bar) =>
    label(values.textOf(bar), bar.middle, y(bar.value) + (bar.value < 0 ? 18 : -18), "middle", emphasis);
  return [
    axis ? drawValueAxis(axis, y, plot) : bars.map(drawValue).join(""),
    drawBars(canvas, bars, thickness, y, true),
    gridLine(left, y(0), width, y(0), true),
    rows.draw(plot.bottom),
  ].join("");
}

function drawLyingBars(canvas: Canvas, top: number): string {
  const { chart, width, height } = canvas;
  const names = rowLabels(canvas);
  const hasValues = chart.series.length === 1 || thicknessOf(canvas, height - top) >= MIN_LABELLED_THICKNESS;
  const axis = hasValues ? undefined : createValueAxis(canvas, width > 700 ? 5 : 2);
  const bottom = height - (axis ? LINE_HEIGHT + 4 : 0);
  const spacing = (bottom - top) / names.length;
  const room = Math.min(widest(names), width * 0.42);
  const lines = names.map((name) =>
    (spacing >= LINE_HEIGHT * 2 ? wrap(name, room) : [name]).map((line) => truncate(line, room)),
  );
  const left = widest(lines.flat()) + GAP;
  const values = createValueLabels(canvas);
  const domain = axis?.domain ?? valueDomain(chart);
  const margin = (end: number) => (axis ? axis.width / 2 : end === 0 ? 0 : values.width * 1.05 + GAP);
  const x = scaleLinear(domain, [left + (domain[0] < 0 ? margin(domain[0]) : 0), width - margin(domain[1] || 1)]);
  const positionOf = (row: number) => top + (row + 0.5) * spacing;
  const thickness = thicknessOf(canvas, bottom - top);
  const bars = listBars(canvas, positionOf, thickness);

  const drawName = (texts: string[], row: number) =>
    texts.map((text, index) => {
      const y = positionOf(row) + (index - (texts.length - 1) / 2) * (LINE_HEIGHT - 2);
      return label(text, left - GAP, y, "end");
    });
  const drawValue = (bar: Bar) => {
    const [offset, anchor] = bar.value < 0 ? [-8, "end"] : [8, "start"];
    return label(values.textOf(bar), x(bar.value) + offset, bar.middle, anchor, emphasis);
  };
  const drawTick = (tick: number, index: number) =>
    gridLine(x(tick), top, x(tick), bottom, false) +
    label(axis?.labels[index] ?? "", x(tick), height - LINE_HEIGHT / 2, "middle");
  return [
    ...(axis ? axis.ticks.map(drawTick) : bars.map(drawValue)),
    drawBars(canvas, bars, thickness, x, false),
    gridLine(x(0), top, x(0), bottom, true),
    ...lines.flatMap(drawName),
  ].join("");
}

/** Bars stand upright, unless their names are too long for that and few enough to be listed down the side. */
export function drawBarChart(canvas: Canvas): string {
  const { chart, width, height } = canvas;
  const legend = drawLegend(canvas);
  const count = chart.x.labels.length;
  const canList = chart.x.scale === "category" && (height - legend.height) / count >= LINE_HEIGHT - 2;
  const isLying = canList && !labelsFit(canvas, (width - createValueAxis(canvas).width) / count);
  return legend.svg + (isLying ? drawLyingBars : drawUprightBars)(canvas, legend.height);
}
