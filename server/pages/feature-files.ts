import type { Feature } from "../protocol/features.ts";
import { escapeHtml } from "../render/html/elements.ts";

interface ViewData {
  root?: string;
  view?: string;
}

// The HTML is searched, and not the document, because raw HTML and plugins can make snippets too.
const snippetTag = /<\w+ [^<>]*(?:\bdata-edit\b|\bclass="(?:program|recorded-output)")/;
const changesTag = /<div class="(?:morph|code (?:diff|terminal))[" ]|<section [^<>]*data-auto-animate/;
const longFormTag =
  / data-matter="|<tfoot>|<div class="references"><dl>|<ol [^<>]*\btype="[iI]"| class="(?:section-number|figure-number|title-block|subfigures|cell-blocks|marked|bcp14)[" ]/;
/** A page with none of these has none of those tags, which one quick search tells. */
const mayUseFeature =
  /data-(?:edit|auto-animate|poll=|matter=)|<tfoot>|type="[iI]"|class="(?:program|recorded-output|exercise|morph|code [dt]|diagram|canvas|references|section-number|figure-number|title-block|subfigures|cell-blocks|marked|bcp14)/;
const afterMainStylesheet = /<link\b[^<>]*-\/static\/styles\/(talk|page)\.css[^<>]*>\n?/;
const firstStylesheet = /<link\b[^<>]*\bstylesheet\b|<style\b|<\/head>|<body\b|$/i;
const mainScript = /<script\b[^<>]*-\/static\/scripts\/(?:talk|page)\.js/;

function insert(html: string, index: number, tags: string[]): string {
  return html.slice(0, index) + tags.join("") + html.slice(index);
}

/**
 * Links a page to the files of the features that it uses. No template does this, so that one from `-base` need not know
 * of them. `isReplaced` tells whether `-base` has its own version of a file under `static/`.
 */
export function linkFeatureFiles(html: string, { root, view }: ViewData, isReplaced: (path: string) => boolean) {
  if (view !== "presenter" && !mayUseFeature.test(html)) return html;
  const features: Feature[] = [];
  if (snippetTag.test(html)) features.push("snippets");
  if (html.includes('<div class="exercise"')) features.push("exercises");
  if (changesTag.test(html)) features.push("changes");
  if (view === "presenter") features.push("presenter");
  if (view === "presenter" || html.includes(" data-poll=")) features.push("participation");
  // Diagrams and the decks of other tools need no script.
  const stylesheets: string[] = html.includes('<div class="diagram') ? ["figures", ...features] : [...features];
  if (html.includes('<div class="canvas in-')) stylesheets.push("decks");
  if (longFormTag.test(html)) stylesheets.push("long");
  if (stylesheets.length === 0) return html;

  const folder = `${escapeHtml(root ?? "/")}-/static`;
  const links = stylesheets.map((name) => `<link rel="stylesheet" href="${folder}/styles/${name}.css">\n`);
  const scripts = features.map(
    (name) => `<script type="module" src="${folder}/scripts/${name}.js" data-feature="${name}"></script>\n`,
  );
  // The rules come after our main stylesheet, but before any of the user's, which must be able to override them.
  const main = afterMainStylesheet.exec(html);
  const isOurs = main && !isReplaced(`styles/${main[1]}.css`);
  const styled = insert(html, isOurs ? main.index + main[0].length : html.search(firstStylesheet), links);
  // Scripts run in their order, so the main one finds the features when it starts.
  const scriptIndex = styled.search(mainScript);
  return insert(styled, scriptIndex < 0 ? styled.search(firstStylesheet) : scriptIndex, scripts);
}
