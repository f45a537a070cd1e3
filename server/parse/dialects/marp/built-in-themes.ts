// The build runs this file and bundles only its result, so that Marp's engine is neither shipped nor loaded.
import { createRequire } from "node:module";
import postcss from "postcss";
import { noToolFiles } from "../reader.ts";
import { type ConfinedCss, confineStyles } from "./style-sheet.ts";

/** The package's own types would bring the browser's globals into the server. */
type Engine = new () => { themeSet: { themes(): Iterable<{ name: string; css: string }> } };
const { Marp }: { Marp: Engine } = createRequire(import.meta.url)("@marp-team/marp-core");

/** The default theme is made from GitHub's stylesheet, much of which is for parts of GitHub's own pages. */
const foreignSelector = /\.(?!invert\b|lead\b|gaia\b|hljs-)[a-z]|\[(type|role|data-footnote|data-theme)|::-|:focus/;

function trim(css: string): string {
  const root = postcss.parse(css);
  root.walkRules((rule) => {
    const selectors = rule.selectors.filter(
      (selector) => !foreignSelector.test(selector.replace(/\.(class|function|language|inherited)_+/g, "")),
    );
    if (selectors.length > 0) rule.selectors = selectors;
    else rule.remove();
  });
  return root.toString().replace(/(?<=[{};])\n\s*/g, "");
}

/** A theme is confined here and not for each deck, where that would take longer than all the rest of its first page. */
function prepare(written: string): { css: string; confined: ConfinedCss } {
  const css = trim(written);
  return { css, confined: confineStyles([{ css }], { file: "", toolFiles: noToolFiles }) };
}

/** These are `default`, `gaia` and `uncover`. */
const builtInThemes = Object.fromEntries(
  Array.from(new Marp().themeSet.themes(), ({ name, css }) => [name, prepare(css)]),
);

export default builtInThemes;
