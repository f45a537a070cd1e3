import { MAX_SERIES } from "../../deck/chart.ts";

/** A figure uses these of the theme's properties. The values are for a page that does not define them. */
const defaultColors = {
  background: "#ffffff",
  text: "#222836",
  muted: "#596275",
  rule: "#dce0e9",
  accent: "#3a4fd8",
  "node-fill": "#ebedfb",
  "cluster-fill": "#f4f4f5",
  "chart-1": "#3a4fd8",
  "chart-2": "#d0590f",
  "chart-3": "#008f80",
  "chart-4": "#bd3a86",
  "chart-5": "#9a7d00",
  "chart-6": "#596275",
};

export type FigureColor = keyof typeof defaultColors;
export type FigureColors = Record<FigureColor, string>;

/** Returns a value for `fill` or `stroke` that follows the page's theme. */
export function themeColor(name: FigureColor): string {
  return `var(--${name},${defaultColors[name]})`;
}

/** Names the colour of a series, counted from 0. The colours repeat after the last. */
export function seriesColorName(index: number): FigureColor {
  return `chart-${(index % MAX_SERIES) + 1}` as FigureColor;
}

export function seriesColor(index: number): string {
  return themeColor(seriesColorName(index));
}

/** Replaces the theme's properties in a drawing, for a program that knows no CSS. */
export function fixColors(svg: string, colors: FigureColors): string {
  return svg.replace(
    /"var\(--([\w-]+),(#\w+)\)"/g,
    (_, name: FigureColor, fallback) => `"${colors[name] ?? fallback}"`,
  );
}
