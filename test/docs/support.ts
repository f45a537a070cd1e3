import { readFileSync } from "node:fs";
import { lexer } from "marked";

/**
 * A page of `docs/`. A fence with `file=NAME` after its language is a file that the page's examples can use.
 * Documents are fenced as `text`, since the formatter rewrites what a `markdown` fence holds.
 */
export function docsPage(name) {
  const text = readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");
  const blocks = lexer(text);
  const fences = blocks
    .filter(({ type }) => type === "code")
    .map(({ lang, text }) => ({ language: lang.split(" ")[0], file: /file=(\S+)/.exec(lang)?.[1], text: `${text}\n` }));
  return {
    text,
    fences,
    files: Object.fromEntries(fences.filter(({ file }) => file).map(({ file, text }) => [file, text])),
    /** The rows of the table whose first column has this heading. */
    rows: (heading) =>
      blocks
        .find(({ type, header }) => type === "table" && header[0].text === heading)
        .rows.map((row) => row.map((cell) => cell.text)),
  };
}

export function codeSpans(text) {
  return Array.from(text.matchAll(/`(.+?)`/g), (match) => match[1]);
}
