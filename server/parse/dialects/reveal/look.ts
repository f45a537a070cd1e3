import type { DeckLook } from "../../../deck/deck.ts";
import { isExternal, linkedPath, nameOf } from "../../../deck/paths.ts";
import type { DialectInput } from "../reader.ts";
import { DeckStyleSheet } from "../styles.ts";
import { isDarkColor } from "./backgrounds.ts";
import { contrastStyles, darkCodeStyles, layoutStyles, themeStyles } from "./base-styles.ts";
import type { RevealConfig, StyleSource } from "./config.ts";
import { revealThemes, writeThemeProperties } from "./themes.ts";

const lightCodeTheme = /light|^(github|default|vs|xcode|idea|googlecode|docco|foundation|ascetic|tomorrow)$/;

/** A deck's rules name the classes that reveal.js gives a fragment, and the stage has an attribute in their place. */
function translateStates(css: string): string {
  return css
    .replace(/(\.fragment\b[\w.-]*)\.visible\b/g, '$1:not([data-step-state="before"])')
    .replace(/\.current-fragment\b/g, '[data-step-state="current"]');
}

/** reveal.js scales a slide to the window, with a margin. The canvas is the whole window, in the slide's pixels. */
function measureCanvas({ options }: RevealConfig) {
  const numberOr = (value: unknown, usual: number) =>
    typeof value === "number" && value >= 100 && value <= 10_000 ? value : usual;
  const [width, height] = [numberOr(options.width, 960), numberOr(options.height, 700)];
  const margin =
    typeof options.margin === "number" && options.margin >= 0 && options.margin < 0.5 ? options.margin : 0.04;
  const scale = Math.min(1244 / width, 700 / height) * (1 - margin);
  const canvas = { width: Math.round(1244 / scale), height: Math.round(700 / scale) };
  const inset = `${(canvas.height - height) / 2}px ${(canvas.width - width) / 2}px`;
  return {
    canvas,
    css: `.reveal{--r-height:${height}px;--r-inset:${inset};--r-align:${options.center === false ? "start" : "safe center"}}`,
  };
}

/** `ownStyles` are those in the deck's Markdown. */
export function createRevealLook(config: RevealConfig, ownStyles: StyleSource[], input: DialectInput): DeckLook {
  const { file, toolFiles } = input;
  const warn = (message: string) => input.warn(input.valuesText.slice(0, 0).range, message);
  const outside = /^(html|body|:root|\.reveal|\.reveal-viewport|\.slides)$/;
  const sheet = new DeckStyleSheet({ file, toolFiles, outside, slide: /^section$/ });
  const add = (css: string, from = file) =>
    sheet.add(translateStates(css), {
      from,
      onDropped: (url) => warn(`The stylesheet ${url} is missing or on another host, and is left out.`),
    });
  const read = (from: string, url: string) => {
    const path = isExternal(url) ? undefined : linkedPath(from, url.endsWith(".css") ? url : `${url}.css`);
    const css = path && toolFiles.read(path);
    return path && css !== undefined ? { css, path } : undefined;
  };

  const { canvas, css: sizes } = measureCanvas(config);
  const { from = file, url = "black" } = config.theme ?? {};
  const name = nameOf(url).replace(/(\.min)?\.css$/, "");
  const builtIn = Object.hasOwn(revealThemes, name) ? revealThemes[name] : undefined;
  const own = read(from, url);
  add(layoutStyles + sizes + (lightCodeTheme.test(String(config.values.highlightTheme)) ? "" : darkCodeStyles));
  if (!own && !builtIn) warn(`The theme ${url} cannot be found, so the theme black is used.`);
  // A theme that only adds to one on another host would leave the slides bare.
  const lacksBase = own && /@import[^;]*\/\//.test(own.css) && !/\.reveal\b/.test(own.css);
  const theme = lacksBase ? revealThemes.white : own ? undefined : (builtIn ?? revealThemes.black);
  if (theme) add(writeThemeProperties(theme) + themeStyles + contrastStyles(isDarkColor(theme.background) === true));
  if (own) add(own.css, own.path);
  for (const source of [...config.styles, ...ownStyles]) {
    const found = "url" in source ? read(source.from, source.url) : { css: source.css, path: source.from };
    // As an import, a font service's address is kept, and any other is reported.
    add(found?.css ?? `@import ${JSON.stringify("url" in source && source.url)};`, found?.path ?? source.from);
  }
  return { ...canvas, css: sheet.toString(), fontUrls: sheet.fontUrls };
}
