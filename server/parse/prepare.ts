import { extensionOf, type Settings, type Syntax } from "../deck/deck.ts";
import type { Input } from "../decode.ts";
import { splitFrontMatter } from "./header/front-matter.ts";
import { type Configuration, configure } from "./header/settings.ts";
import { detectSyntax, type Line, scan } from "./scan.ts";
import { Excerpt } from "./text/excerpt.ts";
import { Source } from "./text/source.ts";

export interface PreparedDocument {
  source: Source;
  configuration: Configuration;
  syntax: Syntax;
  /** All that follows the front matter. */
  text: Excerpt;
  /** Empty for a `.md` file, whose lines mean nothing to us one by one. */
  lines: Line[];
}

/** The first look at a document: its settings, its syntax and the kind of each line. */
export async function prepareDocument(
  input: Input,
  file: string,
  defaults?: Partial<Settings>,
): Promise<PreparedDocument> {
  const source = new Source(input);
  const front = await splitFrontMatter(Excerpt.of(source));
  const configuration = configure(file, front, defaults);
  const text = front.rest;
  if (extensionOf(file) === "md") return { source, configuration, syntax: "plain", text, lines: [] };
  const syntax = detectSyntax(text.text, configuration.header.title !== undefined);
  return { source, configuration, syntax, text, lines: scan(text, syntax) };
}
