// Mermaid writes most colours as CSS custom properties, which `figures.css` sets. The colours of series it writes as
// they are, so it is given placeholders, and those are replaced in the drawing.
import { MAX_SERIES } from "../../deck/chart.ts";
import { type FigureColor, type FigureColors, seriesColorName, themeColor } from "./colors.ts";

const seriesNames = Array.from({ length: MAX_SERIES }, (_, index) => seriesColorName(index));
const placeholderNames: FigureColor[] = [...seriesNames, "background", "muted"];
const placeholderOf = (name: FigureColor) => `#0a0b0${placeholderNames.indexOf(name)}`;
/** A timeline draws its events a fifth brighter than their section. */
const brighterPlaceholders = placeholderNames.map((name, index) => [`#0c0d0${Math.round(index * 1.2)}`, name]);

/** Mermaid has no setting for these colours. */
const fixedColors: Record<string, Record<string, FigureColor>> = {
  timeline: Object.fromEntries(brighterPlaceholders),
  sankey: inSeries("4e79a7 f28e2c e15759 76b7b2 59a14f edc949 af7aa1 ff9da7 9c755f bab0ab"),
  journey: { ...inSeries("8fbc8f 7cfc00 00ffff 20b2aa b0e0e6 ffffe0"), "#000": "background", "#666": "muted" },
};

function inSeries(colors: string): Record<string, FigureColor> {
  return Object.fromEntries(colors.split(" ").map((hex, index) => [`#${hex}`, seriesColorName(index)]));
}

function seriesVariables(color: (name: FigureColor) => string): Record<string, unknown> {
  const variables: Record<string, unknown> = { xyChart: { plotColorPalette: seriesNames.map(color).join(",") } };
  for (let index = 0; index < 12; index++) {
    for (const name of ["cScale", "cScalePeer", "git"]) variables[name + index] = color(seriesColorName(index));
    for (const name of ["cScaleLabel", "gitBranchLabel", "gitInv"]) variables[name + index] = color("background");
    variables[`cScaleInv${index}`] = color("muted");
  }
  // A timeline draws its arrows in the last of the labels' colours.
  return { ...variables, cScaleLabel11: color("muted") };
}

export const placeholderVariables = seriesVariables(placeholderOf);

/** Returns Mermaid's variables for a drawing that is used outside a page. */
export function standaloneVariables(colors: FigureColors): Record<string, unknown> {
  const slices = Array.from({ length: 12 }, (_, index) => [`pie${index + 1}`, colors[seriesColorName(index)]]);
  return {
    ...seriesVariables((name) => colors[name]),
    ...Object.fromEntries(slices),
    primaryColor: colors["node-fill"],
    primaryTextColor: colors.text,
    secondaryColor: colors["cluster-fill"],
    tertiaryColor: colors["cluster-fill"],
    background: colors.background,
    primaryBorderColor: colors.accent,
    lineColor: colors.muted,
    noteBkgColor: colors["cluster-fill"],
    noteTextColor: colors.text,
    gridColor: colors.rule,
    altSectionBkgColor: colors.background,
    doneTaskBkgColor: colors["cluster-fill"],
    critBkgColor: colors["node-fill"],
    critTextColor: colors.text,
    rowOdd: colors.background,
    rowEven: colors["cluster-fill"],
    pieOpacity: "1",
    pieStrokeColor: colors.background,
    pieOuterStrokeColor: colors.background,
    pieSectionTextColor: colors.background,
  };
}

/** Gives the series of a drawing the theme's colours. A colour that the author has written in `source` stays. */
export function applyThemeColors(svg: string, diagramType: string, source: string): string {
  const names: Record<string, FigureColor> = {
    ...fixedColors[diagramType],
    ...Object.fromEntries(placeholderNames.map((name) => [placeholderOf(name), name])),
  };
  const written = source.toLowerCase();
  return svg.replace(/(?<=(?:fill|stroke|stop-color)="|var\(--mermaid-\w+,)#[\da-f]+(?=[")])/gi, (color) => {
    const name = names[color.toLowerCase()];
    return name && !written.includes(color.toLowerCase()) ? themeColor(name) : color;
  });
}
