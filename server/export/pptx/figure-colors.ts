import { color, rgb } from "d3-color";
import type { FigureColors } from "../../render/figures/colors.ts";
import type { ColorName, Palette } from "./palette.ts";
import { invertedColors } from "./shapes.ts";

type Triple = [number, number, number];

const multiply = (rows: Triple[], [x, y, z]: number[]) =>
  rows.map(([a, b, c]) => a * (x ?? 0) + b * (y ?? 0) + c * (z ?? 0));

function channelsOf(hex: string): Triple {
  const { r, g, b } = color(hex)?.rgb() ?? rgb(0, 0, 0);
  return [r, g, b];
}

/** These matrices define Oklab, in CSS Color 4. */
const rgbToCones: Triple[] = [
  [0.41222, 0.53633, 0.05145],
  [0.2119, 0.6807, 0.1074],
  [0.0883, 0.28172, 0.62998],
];
const conesToLab: Triple[] = [
  [0.21045, 0.79362, -0.00407],
  [1.978, -2.42859, 0.45059],
  [0.0259, 0.78277, -0.80868],
];
const labToCones: Triple[] = [
  [1, 0.39634, 0.2158],
  [1, -0.10556, -0.06385],
  [1, -0.08948, -1.29149],
];
const conesToRgb: Triple[] = [
  [4.07674, -3.30771, 0.23097],
  [-1.26844, 2.60976, -0.34132],
  [-0.0042, -0.70342, 1.70761],
];

/** Computes `oklch(from ACCENT calc(BASE + l * SLOPE) CHROMA calc(h + TURN))`, as `figures.css` has it. */
function turnHue(accent: string, base: number, slope: number, chroma: number, turn: number): string {
  const toLinear = (value: number) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const toChannel = (value: number) => (value <= 0.0031 ? value * 3294.6 : (1.055 * value ** (1 / 2.4) - 0.055) * 255);
  const cones = multiply(rgbToCones, channelsOf(accent).map(toLinear));
  const [lightness = 0, a = 0, b = 0] = multiply(conesToLab, cones.map(Math.cbrt));
  const hue = Math.atan2(b, a) + (turn * Math.PI) / 180;
  const turned = multiply(labToCones, [base + lightness * slope, chroma * Math.cos(hue), chroma * Math.sin(hue)]);
  const cubed = turned.map((value) => value ** 3);
  const [red = 0, green = 0, blue = 0] = multiply(conesToRgb, cubed).map(toChannel);
  return rgb(red, green, blue).formatHex();
}

function tint(background: string, hex: string, share: number): string {
  const [under, over] = [channelsOf(background), channelsOf(hex)];
  const mix = (index: 0 | 1 | 2) => under[index] * (1 - share) + over[index] * share;
  return rgb(mix(0), mix(1), mix(2)).formatHex();
}

/** Works out the colours that `figures.css` gives a figure in a browser. */
export function figureColorsOf(palette: Palette, isInverted = false): FigureColors {
  const own = (wanted: ColorName, fallback: string) => {
    // A theme's own series are for its usual background.
    const name = isInverted ? invertedColors[wanted] : wanted;
    return name && palette[name] ? `#${palette[name]}` : fallback;
  };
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
