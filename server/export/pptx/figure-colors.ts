import { formatHex, interpolate } from "culori/fn";
import type { FigureColors } from "../../render/figures/colors.ts";
import { parseColor } from "../../theme/colors.ts";
import type { ColorName, Palette } from "./palette.ts";

/** Computes `oklch(from ACCENT calc(BASE + l * SLOPE) CHROMA calc(h + TURN))`, as `figures.css` has it. */
function turnHue(accent: string, base: number, slope: number, chroma: number, turn: number): string {
  const { l = 0, h = 0 } = parseColor(accent) ?? {};
  return formatHex({ mode: "oklch", l: base + l * slope, c: chroma, h: h + turn });
}

function tint(background: string, color: string, share: number): string {
  return formatHex(interpolate([background, color])(share));
}

/** Works out the colours that `figures.css` gives a figure on a slide with this palette. */
export function figureColorsOf(palette: Palette, isInverted = false): FigureColors {
  // A theme's own series are for its usual background.
  const own = (name: ColorName, fallback: string) =>
    palette[name] && !(isInverted && name.startsWith("chart-")) ? `#${palette[name]}` : fallback;
  const [background, text] = [own("background", "#ffffff"), own("text", "#000000")];
  const [accent, muted] = [own("accent", text), own("muted", text)];
  return {
    background,
    text,
    muted,
    accent,
    rule: own("rule", muted),
    "node-fill": tint(background, accent, 0.1),
    "cluster-fill": tint(background, text, 0.05),
    "chart-1": own("chart-1", accent),
    "chart-2": own("chart-2", turnHue(accent, 0.3, 0.62, 0.16, 140)),
    "chart-3": own("chart-3", turnHue(accent, 0.18, 0.78, 0.115, -88)),
    "chart-4": own("chart-4", turnHue(accent, 0.22, 0.66, 0.18, 76)),
    "chart-5": own("chart-5", turnHue(accent, 0.17, 0.92, 0.135, 200)),
    "chart-6": own("chart-6", muted),
  };
}
