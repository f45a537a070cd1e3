import assert from "node:assert/strict";
import fc from "fast-check";
import parseSafely from "postcss-safe-parser";
import { noToolFiles } from "../../server/parse/dialects/reader.ts";
import { DeckStyleSheet } from "../../server/parse/dialects/styles.ts";
import { makeLegible, writeThemeStyle } from "../../server/theme/legibility.ts";
import { readRootProperties, valuesOf } from "../../server/theme/properties.ts";
import { arbitraryText, createFuzzer } from "./fuzzer.ts";

const punctuation = [..."{}{};;:,()\"'\\ \n", "/*", "*/", "!important", "</style>", "@media print{", "url("];
const colors = ["#fff", "#000", "#12", "red", "rgb(1e999 0 0)", "oklch(none 9 none)", "hsl(0 0% 50% / 0)", "gray"];
const names = ["background", "text", "heading", "accent", "surface", "title-background"].map((name) => `--${name}`);
const theme = arbitraryText([
  ...punctuation,
  ...[":root{", "linear-gradient(", "light-dark(", "color-mix(in srgb,"],
  ...names.flatMap((name) => [`;${name}:`, `var(${name})`, ...colors.slice(0, 2).map((color) => `;${name}:${color};`)]),
  ...colors,
]);
const createBase = (background: string, text: string) =>
  new Map(Object.entries({ background, text, heading: text, accent: text, surface: background }));

export const themes = createFuzzer(fc.tuple(theme, fc.boolean()), ([css, asksForTone]) => {
  const own = valuesOf(readRootProperties(`:root{${css}}`));
  const sheets = { base: createBase("#fff", "#111"), opposite: createBase("#111", "#eee"), own, asksForTone };
  assert.doesNotMatch(writeThemeStyle(makeLegible(sheets)), /<\/style|NaN|undefined/i);
});

const deckStyles = arbitraryText([
  ...punctuation,
  ...["section", ":root", "html", "body", "*", "&", ">", "~", "+", "::after", ":is(", ":not(", ".a", "{color:red}"],
  ...["{color:red}", "@keyframes a{", "@supports (a:b){", "@layer ", "@scope (", "@font-face"],
]);

export const deckStylesheets = createFuzzer(deckStyles, (css) => {
  const sheet = new DeckStyleSheet({
    file: "a.md",
    toolFiles: noToolFiles,
    outside: /^(html|body)$/,
    slide: /^section$/,
  });
  sheet.add(css, { from: "a.md" });
  const root = parseSafely(`${sheet}\n.canvas{}`);
  assert.equal(String(root.last), ".canvas{}", "A rule after it is swallowed");
  root.walkAtRules("keyframes", (rule) => void rule.remove());
  root.walkRules(({ selectors }) => {
    for (const selector of selectors) assert.match(selector, /canvas|^:not\(\*\)$/);
  });
});
