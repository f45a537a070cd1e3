import { type DialectName, extensionOf } from "../deck/deck.ts";
import type { Reader } from "../parse/context.ts";
import { type DocumentOptions, parseDocument } from "../parse/document.ts";
import { articleToMd } from "./article/to-md.ts";
import { type ConversionWarning, RewriteError } from "./diagnostics.ts";
import { dialectToSlide } from "./dialects/to-slide.ts";
import { legacyToMarkdown } from "./legacy/to-markdown.ts";
import type { SourceQuote } from "./source-quotes.ts";

export interface ConvertOptions extends Pick<DocumentOptions, "format" | "toolFiles"> {
  /** Names the tool that a `.md` deck was written for. Without it, the tool is told as the server tells it. */
  from?: DialectName;
  to?: "md";
  /** Reads the files that an article or a deck shows parts of. */
  read: Reader;
  /** Lists the commands in other documents that show this document's source. */
  quotedBy?: readonly SourceQuote[];
}

export interface ConversionResult {
  /** The text comes back unchanged when there is nothing to convert. */
  text: string;
  /** Names the file to save the text in. It differs from the source only when the kind of document changes. */
  file: string;
  /** Each warning names something that could not be converted. */
  warnings: ConversionWarning[];
}

/**
 * Converts legacy syntax to Markdown, another tool's deck to a talk, or an article to a `.md` file. Throws a
 * `RewriteError` if the result would not show the same as the original.
 */
export async function convertSource(
  text: string,
  file: string,
  { from, to, read, quotedBy, format, toolFiles }: ConvertOptions,
): Promise<ConversionResult> {
  const kind = extensionOf(file);
  const withExtension = (extension: string) => file.slice(0, -kind.length) + extension;
  if (kind === "md") {
    const options = { file, read, toolFiles, format: from ?? format, keepsSkipped: true };
    const deck = to ? undefined : await parseDocument(text, options);
    if (!deck?.dialect) return { text, file, warnings: [] };
    return { ...(await dialectToSlide(deck, text, withExtension("slide"), read)), file: withExtension("slide") };
  }
  if (!to) return { text: await legacyToMarkdown(text, file, quotedBy), file, warnings: [] };
  if (kind !== "article") throw new RewriteError(1, "Only an article can become a .md file.");
  return { ...(await articleToMd(text, file, withExtension("md"), read)), file: withExtension("md") };
}
