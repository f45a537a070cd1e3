import type { DeckLook } from "../../../deck/deck.ts";
import { linkedPath } from "../../../deck/paths.ts";
import type { Range } from "../../../deck/range.ts";
import type { DialectInput } from "../reader.ts";
import builtInThemes from "./built-in-themes.ts";
import type { Directives } from "./directives.ts";
import type { MarpSettings } from "./settings.ts";
import type { SlidePart } from "./split.ts";
import type { Styles } from "./style-sheet.ts";
import { ThemeFinder } from "./themes.ts";

const pixelsPerUnit: Record<string, number> = { px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4 };

function toPixels(length: string | undefined): number | undefined {
  const [, number, unit = ""] = /^([\d.]+)(px|pt|pc|in|cm|mm)$/.exec(length ?? "") ?? [];
  const pixels = Math.round(Number(number) * (pixelsPerUnit[unit] ?? 0));
  return pixels >= 100 && pixels <= 10_000 ? pixels : undefined;
}

/** Returns the width and the height in a theme's comment such as `@size 4:3 960px 720px`. */
function findNamedSize(name: string | undefined, themes: readonly string[]): string[] | undefined {
  const sizes = themes.flatMap((css) => Array.from(css.matchAll(/@size[ \t]+(\S+)[ \t]+(\w[\w.]*)[ \t]+(\w[\w.]*)/g)));
  return sizes.find((size) => size[1] === name)?.slice(2);
}

function locateTheme({ valuesText }: DialectInput, { theme }: Directives): Range {
  return (theme?.source.locateInner(theme.value) ?? valuesText).range;
}

function findTheme(input: DialectInput, settings: MarpSettings, { theme }: Directives, finder: ThemeFinder): string {
  const { toolFiles, file } = input;
  const find = (name: string | undefined, path = name) =>
    name && (/\.css$/i.test(name) && path ? toolFiles.read(path) : finder.find(name));
  const own = () => find(theme?.value, linkedPath(file, theme?.value ?? ""));
  const css = find(settings.theme) || own() || find(settings.scriptTheme);
  const wanted = settings.theme ?? theme?.value;
  if (wanted && !css) {
    input.warn(
      locateTheme(input, { theme }),
      `The theme "${wanted}" is in no CSS file of this folder, so Marp's default theme is used.`,
    );
  }
  return css || (finder.find("default") ?? "");
}

/** Collects the theme and the styles of a deck, and finds the size of its slides. */
export async function createLook(
  input: DialectInput,
  settings: MarpSettings,
  globals: Directives,
  slides: readonly SlidePart[],
): Promise<DeckLook> {
  const { file, toolFiles } = input;
  const finder = new ThemeFinder(file, toolFiles, settings.themeSet);
  const theme = findTheme(input, settings, globals, finder);
  const themes = [theme];
  const findImport = (name: string) => {
    // A theme may take the name of the built-in one that it imports.
    const found = finder.find(name);
    const css = found === theme ? (finder.findBuiltIn(name) ?? found) : found;
    if (css) themes.push(css);
    return css ? { css, from: file } : undefined;
  };
  const styles: Styles[] = [];
  const add = (css: string | undefined, range: Range, slide?: string) => {
    const onDropped = (url: string) =>
      input.warn(range, `The stylesheet "${url}" is left out, as it is not in this folder.`);
    if (css) styles.push({ css, slide, onDropped });
  };
  const builtIn = Object.values(builtInThemes).find(({ css }) => css === theme)?.confined;
  if (!builtIn) add(theme, locateTheme(input, globals));
  if (globals.style) add(globals.style.value, globals.style.source.range);
  for (const [index, { asides }] of slides.entries()) {
    for (const style of asides.filter((aside) => aside.kind === "style"))
      add(style.css, style.source.range, style.isScoped ? `[data-slide="${index + 1}"]` : undefined);
  }
  // A deck with a built-in theme and no styles of its own needs no CSS parser.
  const own = styles[0] && (await import("./style-sheet.ts")).confineStyles(styles, { file, toolFiles, findImport });
  const parts = [builtIn, own].filter((part) => part !== undefined);
  const size = parts[0]?.size;
  const [width, height] = findNamedSize(globals.size?.value, themes) ?? [size?.width, size?.height];
  return {
    width: toPixels(width) ?? 1280,
    height: toPixels(height) ?? 720,
    css: parts.map(({ css }) => css).join("\n"),
    fontUrls: [...new Set(parts.flatMap(({ fontUrls }) => fontUrls))],
  };
}
