// A company's theme sets a few colours. This works out the others that must change for its text to be legible.
import type { Oklch } from "culori/fn";
import { colorOf, contrastOf, findFirstColor, isDark, mapColors, toHex, withContrast } from "./colors.ts";
import { findOrigin, type ThemeValues } from "./properties.ts";

export interface ThemeSheets {
  /** The built-in theme that the document has chosen. */
  base: ThemeValues;
  /** The built-in theme of the opposite tone. */
  opposite: ThemeValues;
  own: ThemeValues;
  /** The document has asked for a light or a dark variant, whatever backgrounds its stylesheet has. */
  asksForTone: boolean;
}

export interface PoorContrast {
  name: string;
  ground: string;
  contrast: number;
  least: number;
  /** The colour that pages show instead. There is none if the author has set the background too. */
  replacement?: string;
}

export interface LegibleTheme {
  /** The properties to set after the stylesheet, for the whole page and for the title slide. */
  page: ThemeValues;
  titleSlide: ThemeValues;
  isDark: boolean;
  poor: PoorContrast[];
}

const TEXT = 4.5;
const SHAPES = 3;
const syntax = ["comment", "keyword", "string", "number", "function", "type"];
const alerts = ["note", "tip", "important", "warning", "caution"];
const charts = [1, 2, 3, 4, 5, 6].map((number) => `chart-${number}`);
const grounds = [
  "background",
  "surface",
  "code-background",
  "highlight",
  "rule",
  "title-background",
  "section-background",
];

/** Each row has colours, what they stand on, the least contrast, and the contrast that a replacement gets. */
const pairs: [names: string[], ground: string, least: number, wanted: number][] = [
  [["text", "heading"], "background", TEXT, 11],
  [["accent", ...charts], "background", SHAPES, 5.5],
  [["muted", "link", ...alerts], "background", TEXT, 5.5],
  [["on-accent"], "accent", TEXT, 7],
  [["inverted-text"], "inverted-background", TEXT, 12],
  [["inverted-accent"], "inverted-background", TEXT, 6],
  [["code-text"], "code-background", TEXT, 11],
  [syntax, "code-background", TEXT, 5.5],
];

/** Returns new values for the stylesheet's backgrounds that are pale in a dark variant, or deep in a light one. */
function turnGrounds({ own, base }: ThemeSheets, page: Oklch): ThemeValues {
  const isWrong = ({ l }: Oklch) => (isDark(page) ? l > 0.8 : l < 0.36);
  const turned: ThemeValues = new Map();
  for (const name of grounds) {
    const value = own.get(findOrigin(name, own));
    const { l } = colorOf(name, base) ?? page;
    const tinted = (color: Oklch) => ({
      ...color,
      l: isDark(page) ? l : Math.min(l, 0.98),
      c: Math.min(color.c, isDark(page) ? 0.03 : 0.012),
    });
    const changed = value && mapColors(value, (color) => (isWrong(color) ? tinted(color) : color));
    if (changed && changed !== value) turned.set(name, changed);
  }
  return turned;
}

/** A title slide may have a background of the other tone, and then needs text of its own. */
function suitTitleSlide(values: ThemeValues): ThemeValues {
  const ground = findFirstColor(values.get(findOrigin("title-background", values)) ?? "");
  const changes: ThemeValues = new Map();
  for (const name of ["text", "heading", "muted", "link", "accent"]) {
    const color = colorOf(name, values);
    if (!ground || !color || contrastOf(color, ground) >= (name === "accent" ? SHAPES : TEXT)) continue;
    changes.set(name, toHex(withContrast(color, ground, /text|heading/.test(name) ? 11 : 6)));
  }
  return changes;
}

export function makeLegible(sheets: ThemeSheets): LegibleTheme {
  const { base, opposite, own, asksForTone } = sheets;
  const builtIn = colorOf("background", base);
  const given = colorOf("background", new Map([...base, ...own]));
  if (!builtIn || !given) return { page: new Map(), titleSlide: new Map(), isDark: false, poor: [] };
  const isOfOtherTone = isDark(given) !== isDark(builtIn);
  const isVariant = asksForTone && (isOfOtherTone || !own.has("background"));

  const page = isVariant ? turnGrounds(sheets, builtIn) : new Map<string, string>();
  if (isOfOtherTone && !isVariant) {
    // A dark background alone makes a dark theme, and a light one a light theme.
    const isTonal = (name: string) => colorOf(name, opposite) && opposite.get(name) !== base.get(name);
    for (const [name, value] of opposite) if (!own.has(name) && isTonal(name)) page.set(name, value);
  }
  const values = new Map([...base, ...own, ...page]);
  const isAuthors = (name: string) => own.has(findOrigin(name, values)) && !page.has(findOrigin(name, values));
  const poor: PoorContrast[] = [];
  for (const [names, groundName, least, wanted] of pairs) {
    for (const name of names) {
      const [color, ground] = [colorOf(name, values), colorOf(groundName, values)];
      if (!color || !ground || contrastOf(color, ground) >= least) continue;
      const isChosen = own.has(name) && isAuthors(groundName) && !isVariant;
      const replacement = isChosen ? undefined : toHex(withContrast(color, ground, wanted));
      if (own.has(name) && !isVariant)
        poor.push({ name, ground: groundName, contrast: contrastOf(color, ground), least, replacement });
      if (replacement) for (const each of [page, values]) each.set(name, replacement);
    }
  }
  // A stylesheet whose text had to be turned has a logo for the other tone too.
  if (
    isVariant &&
    own.has("logo") &&
    ["background", "text", "heading"].some((name) => own.has(name) && page.has(name))
  ) {
    if (own.has("inverted-logo"))
      page.set("logo", own.get("inverted-logo") ?? "").set("inverted-logo", own.get("logo") ?? "");
    else page.set("logo-filter", isDark(builtIn) ? "brightness(0) invert(1)" : "brightness(0)");
  }
  const titleSlide = own.has("title-background") ? suitTitleSlide(values) : new Map();
  return { page, titleSlide, isDark: isDark(colorOf("background", values) ?? builtIn), poor };
}

/** Returns the rules that follow the author's stylesheet. Their values are colours, or the author's own backgrounds. */
export function writeThemeStyle({ page, titleSlide, isDark }: LegibleTheme): string {
  const list = (values: ThemeValues) => Array.from(values, ([name, value]) => `--${name}:${value}`).join(";");
  const rules = [
    page.size > 0 && `:root{color-scheme:${isDark ? "dark" : "light"};${list(page)}}`,
    titleSlide.size > 0 && `:where(.title-slide:not(.has-background)){${list(titleSlide)}}`,
  ];
  // Nothing in a value may end the style element.
  return rules.filter(Boolean).join("").replaceAll("<", "\\3c ");
}
