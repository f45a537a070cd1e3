import { formatHex } from "culori/fn";
import { type DeckTheme, loadDeckTheme } from "../../content/theme.ts";
import type { Deck } from "../../deck/deck.ts";
import type { PageContext } from "../../pages/page-context.ts";
import { colorOfProperty } from "../../preview/css-values.ts";
import { readRootProperties, type ThemeValues, valuesOf } from "../../theme/properties.ts";
import { ASSETS } from "../offline-page.ts";
import { readResourceText } from "../resources.ts";

const colorNames = [
  ...["background", "text", "heading", "muted", "accent", "link", "rule", "surface", "image-background", "caution"],
  ...["code-background", "code-text", "highlight", "added-row", "added-word", "removed-row", "removed-word", "tip"],
  ...["comment", "keyword", "string", "number", "function", "type"],
  ...["chart-1", "chart-2", "chart-3", "chart-4", "chart-5", "chart-6"],
  ...["output-background", "output-text", "output-muted"],
  ...["ansi-black", "ansi-red", "ansi-green", "ansi-yellow", "ansi-blue", "ansi-magenta", "ansi-cyan", "ansi-white"],
] as const;

export type ColorName = (typeof colorNames)[number];

/** Each colour is six hex digits, or empty if it is transparent. */
export type Palette = Record<ColorName, string>;

const tint = (color: string, share: number) => `color-mix(in srgb, ${color} ${share}%, var(--code-background))`;
const diffTints = {
  "added-row": tint("#22b35e", 13),
  "added-word": tint("#22b35e", 40),
  "removed-row": tint("#f75d5d", 13),
  "removed-word": tint("#f75d5d", 40),
};

export function isColorName(name: string): name is ColorName {
  return colorNames.some((color) => color === name);
}

/** The document's theme, and a way to turn its properties, as they are on any one slide, into plain colours. */
export interface ExportTheme {
  theme: DeckTheme;
  paletteOf(values: ThemeValues): Palette;
}

/** Where a value in the author's stylesheet is no plain colour, the built-in one stays. */
export async function readTheme({ file, settings }: Deck, context: PageContext): Promise<ExportTheme> {
  const { files } = context.content;
  const terminalCss = readResourceText(`${ASSETS}styles/changes.css`, context).replaceAll(":where(:root)", ":root");
  const extras = [...valuesOf(readRootProperties(terminalCss)), ...Object.entries(diffTints)];
  const builtIn = new Map([...extras, ...(await loadDeckTheme({ theme: settings.theme }, file, files)).values]);
  const paletteOf = (own: ThemeValues) => {
    const values = new Map([...extras, ...own]);
    const hex = (name: string): string => {
      const color = [values, builtIn].map((each) => colorOfProperty(name, each)).find(Boolean);
      return color && (color.alpha ?? 1) > 0.99 ? formatHex(color).slice(1).toUpperCase() : "";
    };
    return Object.fromEntries(colorNames.map((name) => [name, hex(name)])) as Palette;
  };
  return { theme: await loadDeckTheme(settings, file, files), paletteOf };
}
