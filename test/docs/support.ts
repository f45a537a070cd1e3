import { readdirSync, readFileSync } from "node:fs";
import { lexer, type Tokens } from "marked";

const docsFolder = new URL("../../docs/", import.meta.url);

/** Lists the files under `docs/` that have this extension, as paths from that folder. */
export function listDocs(extension: string): string[] {
  return readdirSync(docsFolder, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => name.endsWith(extension));
}

/**
 * Reads a page of `docs/`, for the tests and for the script that makes the pictures.
 * A fence with `file=NAME` after its language is a file that the examples of the page can use. A later fence with the
 * same name adds to the end of that file.
 * Documents are fenced as `text`, because Markdown formatters rewrite what a `markdown` fence holds.
 */
export function docsPage(name: string) {
  const text = readFileSync(new URL(name, docsFolder), "utf8");
  const blocks = lexer(text);
  const tables = blocks.filter((block): block is Tokens.Table => block.type === "table");
  const fences = blocks
    .filter((block): block is Tokens.Code => block.type === "code")
    .map(({ lang = "", text }) => ({
      language: lang.split(" ")[0],
      file: /file=(\S+)/.exec(lang)?.[1],
      text: `${text}\n`,
    }));
  const files: Record<string, string> = {};
  for (const { file, text } of fences) if (file) files[file] = file in files ? `${files[file]}\n${text}` : text;
  return {
    text,
    fences,
    files,
    /** Returns the rows of the table whose first column has this heading. */
    rows(heading: string): string[][] {
      const table = tables.find(({ header }) => header[0]?.text === heading);
      if (!table) throw new Error(`${name} has no table that starts with "${heading}"`);
      return table.rows.map((row) => row.map((cell) => cell.text));
    },
    /** Each `$ ` line of the `console` fences is paired with the output under it. */
    commands: fences
      .filter(({ language }) => language === "console")
      .flatMap(({ text }) => text.split(/^\$ /m).slice(1))
      .map((entry) => [entry.slice(0, entry.indexOf("\n")), entry.slice(entry.indexOf("\n") + 1)]),
  };
}

export function codeSpans(text: string): string[] {
  return text.split("`").filter((_, index) => index % 2 === 1);
}
