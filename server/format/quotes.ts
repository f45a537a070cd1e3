import { documentKind } from "../deck/deck.ts";
import { folderOf, joinPath } from "../deck/paths.ts";
import { splitWords } from "../parse/commands/command.ts";
import { parseDocument } from "../parse/document.ts";
import type { PreparedDocument } from "../parse/prepare.ts";
import { blockReading, type Seen } from "./reading.ts";

/** A `.code` line that shows the source of a document. There, the way that it is written is what a reader sees. */
export interface Quote {
  command: string;
  /** The document that has the command, and its line there. */
  by: string;
  line: number;
  /** The document that is shown. Both paths are from the content root. */
  of: string;
}

export function quotesIn({ lines }: PreparedDocument, by: string): Quote[] {
  return lines.flatMap(({ kind, source }) => {
    if (kind !== "command" || !/^\.(code|play)\s/.test(source.text)) return [];
    const name = splitWords(source).find(({ text, quoted }, index) => index > 0 && (quoted || !text.startsWith("-")));
    const of = joinPath(folderOf(by), name?.text ?? "");
    return documentKind(of) ? [{ command: source.text, by, line: source.range.start.line, of }] : [];
  });
}

/** What a quote shows when the quoted document has this text. */
export async function quoteReading({ command, by, line, of }: Quote, text: string): Promise<Seen> {
  const { children } = await parseDocument(`---\ndraft: true\n---\n# Title\n\n${command}\n`, {
    file: by,
    read: () => text,
  });
  const what = `source that ${by === of ? "this line" : `${by}:${line}`} quotes`;
  const shown = blockReading(children, false).map((seen) => seen.text);
  return { line: by === of ? line : 1, what, text: shown.join("\n"), isQuote: true };
}
