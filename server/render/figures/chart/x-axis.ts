import { type ScaleLinear, scaleLinear, scaleUtc } from "d3-scale";
import { type Canvas, GAP, LINE_HEIGHT, label, round, textWidth, truncate, widest, wrap } from "./canvas.ts";
import { areYears, DAY } from "./format.ts";
import { extent } from "./value-axis.ts";

export interface XAxis {
  /** This is the room that the labels need under the plot. */
  height: number;
  positionOf(row: number): number;
  draw(top: number): string;
}

interface Tick {
  x: number;
  lines: string[];
}

/** More names than this cannot all be shown, even at a slant. */
const SLANTED_SPACING = LINE_HEIGHT * 1.05;
const MAX_SLANTED_WIDTH = 190;

/** Returns the labels of some rows. Dates are shortened, and all else is as the file has it. */
export function rowLabels({ chart: { x }, format }: Canvas, rows = [...x.labels.keys()]): string[] {
  if (x.scale === "time") return format.times(rows.map((row) => x.values[row] ?? 0));
  return rows.map((row) => x.labels[row] ?? "");
}

/** Tells whether each label has room under its bar or point, on two lines at most. */
export function labelsFit(canvas: Canvas, spacing: number): boolean {
  return spacing > GAP * 2 && rowLabels(canvas).every((text) => widest(wrap(text, spacing - GAP)) <= spacing - GAP);
}

function createAxis({ chart: { x }, width }: Canvas, ticks: Tick[], positionOf: XAxis["positionOf"]): XAxis {
  const lineCount = Math.max(1, ...ticks.map(({ lines }) => lines.length));
  // Words and dates say what they are, and bare numbers do not.
  const title = x.scale === "number" && !areYears(x) ? truncate(x.name, width) : "";
  const height = GAP + lineCount * LINE_HEIGHT + (title ? LINE_HEIGHT + 4 : 0);
  const drawTick = ({ x, lines }: Tick, top: number) => {
    const half = widest(lines) / 2;
    const middle = Math.max(half, Math.min(x, width - half));
    return lines.map((line, index) => label(line, middle, top + GAP + (index + 0.5) * LINE_HEIGHT, "middle")).join("");
  };
  const drawTitle = (top: number) =>
    title && label(title, width / 2, top + height - LINE_HEIGHT / 2, "middle", { "font-weight": 600 });
  return { height, positionOf, draw: (top) => ticks.map((tick) => drawTick(tick, top)).join("") + drawTitle(top) };
}

function createSlantedAxis(labels: string[], positionOf: XAxis["positionOf"]): XAxis {
  const texts = labels.map((text, row) => truncate(text, Math.min(MAX_SLANTED_WIDTH, positionOf(row) * Math.SQRT2)));
  const drawLabel = (text: string, x: number, y: number) =>
    label(text, x, y, "end", { transform: `rotate(-45 ${round(x)} ${round(y)})` });
  return {
    height: widest(texts) / Math.SQRT2 + GAP * 2.5,
    positionOf,
    draw: (top) => texts.map((text, row) => drawLabel(text, positionOf(row), top + GAP * 1.5)).join(""),
  };
}

/** Chooses as many round numbers or times as have room. */
function chooseTicks({ chart, format }: Canvas, scale: ScaleLinear<number, number>): Tick[] {
  const { scale: type, values, unit } = chart.x;
  const unitStep = type === "time" ? DAY : 1;
  // There is no tick between two days or two whole numbers unless a row may be there.
  const areWhole = values.every((value) => value % unitStep === 0);
  const roundValues = (count: number) => {
    const ticks = type === "time" ? scaleUtc(extent(values), [0, 1]).ticks(count).map(Number) : scale.ticks(count);
    return ticks.filter((tick) => !areWhole || tick % unitStep === 0);
  };
  const toTicks = (at: number[]): Tick[] => {
    const texts = type === "time" ? format.times(at) : areYears(chart.x) ? at.map(String) : format.ticks(at, unit);
    return at.map((value, index) => ({ x: scale(value), lines: [texts[index] ?? ""] }));
  };
  const haveRoom = (ticks: Tick[]) =>
    ticks.every(({ x, lines }, index) => {
      const next = ticks[index + 1];
      return !next || next.x - x >= (widest(lines) + widest(next.lines)) / 2 + GAP * 1.5;
    });
  // A few rows are best labelled where they are.
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const own = distinct.length <= 12 && chart.kind !== "scatter" ? [distinct] : [];
  const candidates = [...own, ...[9, 7, 5, 4, 3, 2].map(roundValues), extent(values)];
  return (
    candidates
      .filter((at) => new Set(at).size > 1)
      .map(toTicks)
      .find(haveRoom) ?? toTicks(distinct.slice(0, 1))
  );
}

/** Gives each row the same room. Labels that do not fit are slanted, or else only every few rows get one. */
export function createRowAxis(canvas: Canvas, left: number, right: number): XAxis {
  const { labels, scale, values } = canvas.chart.x;
  const spacing = (right - left) / labels.length;
  const positionOf = (row: number) => left + (row + 0.5) * spacing;
  const ticksEvery = (stride: number, room: number) => {
    const rows = [...labels.keys()].filter((row) => row % stride === 0);
    const texts = rowLabels(canvas, rows);
    return rows.map((row, index) => ({ x: positionOf(row), lines: wrap(texts[index] ?? "", room) }));
  };
  if (labelsFit(canvas, spacing)) return createAxis(canvas, ticksEvery(1, spacing - GAP), positionOf);
  if (scale === "category" && spacing >= SLANTED_SPACING) return createSlantedAxis(labels, positionOf);
  const isAscending = values.every((value, row) => row === 0 || value > (values[row - 1] ?? 0));
  if (scale !== "category" && isAscending && values.length > 1) {
    const positions = values.map((_, row) => positionOf(row));
    return createAxis(canvas, chooseTicks(canvas, scaleLinear(values, positions)), positionOf);
  }
  const room = Math.min(MAX_SLANTED_WIDTH, scale === "time" ? textWidth("00 Mmm,") : widest(labels)) + GAP;
  const ticks = ticksEvery(Math.ceil((room + GAP * 2) / spacing), room);
  const shortened = ticks.map(({ x, lines }) => ({ x, lines: lines.map((line) => truncate(line, room + GAP)) }));
  return createAxis(canvas, shortened, positionOf);
}

/** Places each row by its number or time. */
export function createContinuousAxis(canvas: Canvas, left: number, right: number): XAxis {
  const { kind, x } = canvas.chart;
  const scale = scaleLinear(extent(x.values), [left, right]);
  if (kind === "scatter" && x.scale === "number" && !areYears(x)) scale.nice();
  return createAxis(canvas, chooseTicks(canvas, scale), (row) => scale(x.values[row] ?? 0));
}
