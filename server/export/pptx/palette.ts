import type { Deck } from "../../deck/deck.ts";
import { linkedPath } from "../../deck/paths.ts";
import type { PageContext } from "../../pages/page-context.ts";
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

/**
 * Reads the colours of the document's theme and stylesheet. A colour that is not in hex is ignored, so the earlier
 * value stays.
 */
export function readPalette({ file, settings }: Deck, context: PageContext): Palette {
  const own = settings.css && linkedPath(file, settings.css);
  const sheets = [`${ASSETS}styles/talk.css`, `${ASSETS}themes/${settings.theme}.css`, ...(own ? [own] : [])];
  const values = new Map<string, string>();
  for (const sheet of sheets) {
    const [, rules = ""] = /:root\s*\{([^}]*)/.exec(readResourceText(sheet, context)) ?? [];
    for (const [, name = "", value = ""] of rules.matchAll(/--([\w-]+):\s*(#[\da-f]{3,8}\b|var\(--[\w-]+\))/gi))
      values.set(name, value);
  }
  const hex = (name: string, depth = 0): string => {
    const value = values.get(name) ?? "";
    if (value.startsWith("var")) return depth < 8 ? hex(value.slice(6, -1), depth + 1) : "";
    return (value.length < 7 ? value.replace(/\w/g, "$&$&") : value).slice(1, 7).toUpperCase();
  };
  return Object.fromEntries(colorNames.map((name) => [name, hex(name)])) as Palette;
}
