import postcss from "postcss";
import nested from "postcss-nested";
import type { DeckLook } from "../../../deck/deck.ts";
import { folderOf, isExternal, joinPath, linkedPath } from "../../../deck/paths.ts";
import { rewriteCssUrls } from "../../../deck/urls.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { parseCss } from "../parse-css.ts";
import type { DialectInput } from "../reader.ts";
import { DeckStyleSheet } from "../styles.ts";
import { resolveAsset } from "./assets.ts";
import { baseStyles } from "./base-styles.ts";
import type { DeckScope } from "./scope.ts";
import { findFonts, findSize, findTheme } from "./themes.ts";
import { createUtilities, expandApply, type Utilities } from "./utilities.ts";

export interface ScopedStyle {
  css: Excerpt;
  file: string;
  number: number;
}

const projectStyles = ["styles/index.ts", "styles/index.js", "styles/index.css", "styles.css", "style.css"];
const vueLayers = ["global-top.vue", "global-bottom.vue", "global.vue", "slide-top.vue", "slide-bottom.vue"];
const outside =
  /^(html|body|:root|#app|#page-root|#slide-container|#slide-content|\.slidev-slide-(content|container))$/;

/** Lists a project's stylesheets, each after those that it imports. A script is only searched for its imports. */
function listStyleFiles(path: string, input: DialectInput, seen: Set<string>): { file: string; css: string }[] {
  const text = seen.has(path) ? undefined : input.toolFiles.read(path);
  seen.add(path);
  if (text === undefined) return [];
  const imported: string[] = [];
  const css = text.replace(/^[ \t]*@?import\s+(?:url\()?["']([^"']+\.s?css)["']\)?;?/gm, (line, url: string) => {
    if (isExternal(url)) return line;
    imported.push(linkedPath(path, url) ?? "");
    return "";
  });
  return [
    ...imported.flatMap((each) => listStyleFiles(each, input, seen)),
    ...(/css$/.test(path) ? [{ file: path, css }] : []),
  ];
}

/** A slide's style has the weight of one more class, as Vue's scoping gives it. */
function rewriteSelector(selector: string, slide: number | undefined): string {
  const global = /:global\((.*)\)/.exec(selector)?.[1];
  const plain = (global ?? selector)
    .replace(/::?(?:v-)?deep\((.*)\)/, " $1")
    .replace(/\.slidev-code(?![\w-])/g, ".code>pre");
  const [, page = "", rest = ""] = /^((?:html|(?=\.dark\b|\.light\b))\S*\s+)?(.*)$/s.exec(plain) ?? [];
  return `${page.startsWith(".") ? "html" : ""}${page}${slide && !global ? `.slidev-page-${slide} ` : ""}${rest}`;
}

/** Turns what Slidev's build would process into plain CSS. Safari 16.4 has no nested rules. */
async function compile(css: string, utilities: Utilities, slide?: number): Promise<string> {
  // The parser would take a variant in the value of `--uno` for the start of another declaration.
  const plain = css.replace(/^[ \t]*\/\/.*/gm, "").replace(/--(uno|at-apply|uno-apply)\s*:/g, "@apply ");
  const root = parseCss(plain);
  await expandApply(root, utilities);
  postcss([nested()]).process(root, { from: undefined, map: false }).sync();
  root.walkRules((rule) => {
    const isKeyframe = rule.parent?.type === "atrule" && /keyframes$/.test(rule.parent.name);
    if (!isKeyframe) rule.selectors = rule.selectors.map((selector) => rewriteSelector(selector, slide));
  });
  return root.toString();
}

/** Builds the deck's CSS: the theme, the project's styles, the utilities in use, and each slide's own styles. */
export async function createLook(
  { input, values, icons, themeFolder }: DeckScope,
  classes: Set<string>,
  styles: ScopedStyle[],
): Promise<DeckLook> {
  const { file, toolFiles } = input;
  const warn = (message: string) => input.warn(input.valuesText.range, message);
  const theme = findTheme(values);
  if (themeFolder !== undefined)
    warn(`Only the styles of the theme ${theme.name} are used, since its layouts need Vue.`);
  else if (!theme.isKnown) warn(`The theme ${theme.name} needs Vue, so the default theme is used.`);
  const beside = toolFiles.list(folderOf(file)).files;
  for (const name of beside.filter((each) => vueLayers.includes(each))) warn(`${name} needs Vue, and is left out.`);
  for (const name of beside.filter((each) => /^uno(css)?\.config\./.test(each)))
    warn(`${name} is not run, so its own classes have no effect.`);

  const { families, urls } = findFonts(values);
  const utilities = await createUtilities(icons, families);
  const sheet = new DeckStyleSheet({ file, toolFiles, outside, slide: /(?!)/ });
  const add = (css: string, from = file) =>
    sheet.add(
      rewriteCssUrls(css, (url) => resolveAsset(url, from, input)),
      {
        from: file,
        onDropped: (url) => warn(`The stylesheet ${url} is left out.`),
      },
    );
  const themeValues = Object.entries(Object(values.themeConfig)).filter(
    ([key, value]) => /^[\w-]+$/.test(key) && /^[\w#(),.% -]+$/.test(String(value)),
  );
  const variables = themeValues.map(([key, value]) => `--slidev-theme-${key}:${value};`).join("");
  add(
    await compile(
      `${baseStyles}${theme.css}:root{${variables}--font:${families.sans};--code-font:${families.mono}}`,
      utilities,
    ),
  );
  const seen = new Set<string>();
  const entries = [themeFolder ?? [], folderOf(file)]
    .flat()
    .flatMap((folder) => projectStyles.map((name) => joinPath(folder, name)));
  for (const each of entries.flatMap((path) => listStyleFiles(path, input, seen))) {
    add(await compile(each.css, utilities), each.file);
  }
  const own: [string, string][] = [];
  for (const style of styles) own.push([await compile(style.css.text, utilities, style.number), style.file]);
  // The utilities are generated last, since their variables must also serve each `@apply`. A slide is laid out
  // for a laptop on every screen, so the breakpoints up to that width always hold.
  const { css } = await utilities.generate(classes, { minify: true });
  add(css.replace(/@media \(min-width: ?(640|768|1024|1280)px\)/g, "@media all"));
  for (const [text, from] of own) add(text, from);
  const scheme = values.colorSchema === "dark" ? "dark" : "light";
  return { ...findSize(values), css: sheet.toString(), classes: scheme, fontUrls: [...urls, ...sheet.fontUrls] };
}
