import { loadOwnTheme } from "../../content/theme.ts";
import type { Deck } from "../../deck/deck.ts";
import type { PageContext } from "../../pages/page-context.ts";
import { colorOf, toHex } from "../../theme/colors.ts";
import { readRootProperties, valuesOf } from "../../theme/properties.ts";
import { ASSETS } from "../offline-page.ts";
import { readResourceText } from "../resources.ts";

const colorNames = [
  ...["background", "text", "heading", "muted", "accent", "link", "rule", "surface", "image-background", "caution"],
  ...["inverted-background", "inverted-text", "inverted-accent", "code-background", "code-text", "highlight"],
  ...["comment", "keyword", "string", "number", "function", "type"],
  ...["chart-1", "chart-2", "chart-3", "chart-4", "chart-5", "chart-6"],
] as const;

export type ColorName = (typeof colorNames)[number];

/** Each colour is six hex digits, or empty if it is transparent. */
export type Palette = Record<ColorName, string>;

export function isColorName(name: string): name is ColorName {
  return colorNames.some((color) => color === name);
}

/** Reads the colours of the document's theme and stylesheet. Where a value is no plain colour, the built-in one stays. */
export async function readPalette({ file, settings }: Deck, context: PageContext): Promise<Palette> {
  const sheets = [`${ASSETS}styles/talk.css`, `${ASSETS}themes/${settings.theme}.css`];
  const builtIn = valuesOf(readRootProperties(sheets.map((sheet) => readResourceText(sheet, context)).join("")));
  const own = await loadOwnTheme(settings, file, context.content.files);
  const values = new Map([...builtIn, ...(own ? [...valuesOf(own.properties), ...own.page] : [])]);
  const hex = (name: string): string => {
    const color = colorOf(name, values) ?? colorOf(name, builtIn);
    return color ? toHex(color).slice(1).toUpperCase() : "";
  };
  return Object.fromEntries(colorNames.map((name) => [name, hex(name)])) as Palette;
}
