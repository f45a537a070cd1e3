import { scaleLinear } from "d3-scale";
import type { Chart, ChartSeries } from "../../../deck/chart.ts";
import { type Box, type Canvas, GAP, gridLine, label, widest } from "./canvas.ts";

export interface ValueAxis {
  domain: [number, number];
  ticks: number[];
  labels: string[];
  /** This is the room that the labels need beside the plot. */
  width: number;
}

export const numbersOf = ({ values }: ChartSeries) => values.filter((value) => value !== null);

export function extent(values: number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A bar or an area shows a value by its size, so it starts at zero. Others do unless that would flatten them. */
export function valueDomain({ kind, series }: Chart): [number, number] {
  const [min, max] = extent(series.flatMap(numbersOf));
  const isFarFromZero = min !== max && (min > max * 0.4 || max < min * 0.4) && min * max > 0;
  if (isFarFromZero && (kind === "line" || kind === "scatter")) return [min, max];
  return min === 0 && max === 0 ? [0, 1] : [Math.min(0, min), Math.max(0, max)];
}

export function createValueAxis({ chart, format }: Canvas, count = 5): ValueAxis {
  const scale = scaleLinear(valueDomain(chart), [0, 1]).nice(count);
  const areWhole = chart.series.every((series) => numbersOf(series).every(Number.isInteger));
  const ticks = scale.ticks(count).filter((tick) => !areWhole || Number.isInteger(tick));
  const [unit, ...others] = chart.series.map((series) => series.unit);
  const isShared = unit && others.every(({ prefix, suffix }) => prefix === unit.prefix && suffix === unit.suffix);
  const labels = format.ticks(ticks, isShared ? unit : { prefix: "", suffix: "" });
  return { domain: extent(scale.domain()), ticks, labels, width: widest(labels) + GAP };
}

/** Draws the lines across a plot, with their values at its left. */
export function drawValueAxis({ ticks, labels }: ValueAxis, y: (value: number) => number, plot: Box): string {
  const draw = (tick: number, index: number) =>
    gridLine(plot.left, y(tick), plot.right, y(tick), tick === 0) +
    label(labels[index] ?? "", plot.left - GAP, y(tick), "end");
  return ticks.map(draw).join("");
}
