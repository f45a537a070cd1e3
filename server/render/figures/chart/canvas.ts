import type { Chart } from "../../../deck/chart.ts";
import { element, escapeXml, type HtmlAttributes } from "../../html/elements.ts";
import { themeColor } from "../colors.ts";
import type { ChartFormat } from "./format.ts";

/** All sizes in a chart are in the units of a slide. */
export const FONT_SIZE = 22;
export const LINE_HEIGHT = 27;
/** This is the space between a label and what it names. */
export const GAP = 12;

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Holds what is needed to draw a chart at one size. */
export interface Canvas {
  chart: Chart;
  format: ChartFormat;
  width: number;
  height: number;
}

export const round = (value: number) => Math.round(value * 10) / 10;

/** The server does not know the theme's font, so this estimates a width that is enough for most. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) {
    if (/[\s.,:;'’|!iljIftr()/-]/.test(character)) ems += 0.34;
    else if (/[mwMW%@…]|[\u1100-\u11ff\u2e80-\u{10ffff}]/u.test(character)) ems += character > "\u1100" ? 1.02 : 0.92;
    else ems += /\p{Lu}/u.test(character) ? 0.7 : /\d/.test(character) ? 0.63 : 0.58;
  }
  return ems * FONT_SIZE;
}

export const widest = (texts: string[]) => texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

export function truncate(text: string, width: number): string {
  if (textWidth(text) <= width + 0.1) return text;
  const kept = Array.from(text).slice(0, 200);
  while (kept.length > 1 && textWidth(`${kept.join("")}…`) > width) kept.pop();
  return `${kept.join("").trimEnd()}…`;
}

/** Breaks a text between words into at most two lines. The second may be too wide. */
export function wrap(text: string, width: number): string[] {
  const [first = "", ...words] = text.split(" ");
  let line = first;
  while (words.length > 0 && textWidth(`${line} ${words[0]}`) <= width + 0.1) line += ` ${words.shift()}`;
  return words.length > 0 ? [line, words.join(" ")] : [line];
}

/** Draws a line of text whose middle is at the height `y`. */
export function label(text: string, x: number, y: number, anchor: string, attributes: HtmlAttributes = {}): string {
  const place = { x: round(x), y: round(y + FONT_SIZE * 0.35), "text-anchor": anchor };
  return element("text", { ...place, ...attributes }, escapeXml(text));
}

/** These attributes make a value or a name stand out from the labels of the axes. */
export const emphasis = { fill: themeColor("text"), "font-weight": 600 };

/** Draws a line of the grid. The one at zero is stronger. */
export function gridLine(x1: number, y1: number, x2: number, y2: number, isZero: boolean): string {
  const d = `M${round(x1)} ${round(y1)}L${round(x2)} ${round(y2)}`;
  const stroke = { stroke: themeColor("muted"), "stroke-width": 1.5, "stroke-opacity": isZero ? undefined : 0.2 };
  return element("path", { d, ...stroke }, "");
}
