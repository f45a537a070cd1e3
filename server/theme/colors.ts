import {
  clampChroma,
  formatHex,
  modeHsl,
  modeLrgb,
  modeOklch,
  modeRgb,
  type Oklch,
  parse,
  useMode,
  wcagContrast,
} from "culori/fn";
import { findOrigin, type ThemeValues } from "./properties.ts";

for (const mode of [modeRgb, modeLrgb, modeHsl] as const) useMode(mode as typeof modeRgb);
const toOklch = useMode(modeOklch);

const colorPattern =
  /url\([^)]*\)|var\(--[\w-]+|#[\da-f]{3,8}\b|\b(?:rgba?|hsla?|oklch)\([^()]*\)|\b[a-z]+\b(?![-(])/gi;

/** Parses an opaque colour. What shows through any other is not known here. */
export function parseColor(text: string): Oklch | undefined {
  const color = toOklch(parse(text.trim().toLowerCase()));
  return color && (color.alpha ?? 1) === 1 ? color : undefined;
}

export function colorOf(name: string, values: ThemeValues): Oklch | undefined {
  return parseColor(values.get(findOrigin(name, values)) ?? "");
}

/** Returns the first colour of a background, which in a gradient is taken for the one behind the text. */
export function findFirstColor(background: string): Oklch | undefined {
  if (/url\(|color-mix\(/.test(background)) return undefined;
  return Array.from(background.matchAll(colorPattern), ([text]) => parseColor(text)).find(Boolean);
}

export function mapColors(background: string, change: (color: Oklch) => Oklch): string {
  return background.replace(colorPattern, (text) => {
    const color = parseColor(text);
    const changed = color && change(color);
    return changed && changed !== color ? toHex(changed) : text;
  });
}

export function toHex(color: Oklch): string {
  return formatHex(clampChroma(color, "oklch"));
}

/** The ratio is that of the colours as they will be written. */
export function contrastOf(color: Oklch, ground: Oklch): number {
  return wcagContrast(toHex(color), toHex(ground));
}

export function isDark(color: Oklch): boolean {
  return wcagContrast(toHex(color), "#fff") > wcagContrast(toHex(color), "#000");
}

/** Makes a colour lighter or darker, with its hue kept, until it has this contrast or can go no further. */
export function withContrast(color: Oklch, ground: Oklch, contrast: number): Oklch {
  const step = isDark(ground) ? 0.01 : -0.01;
  let { l } = color;
  while (contrastOf({ ...color, l }, ground) < contrast && (step > 0 ? l < 1 : l > 0)) l += step;
  return { ...color, l: Math.min(1, Math.max(0, l)) };
}
