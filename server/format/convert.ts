import { extensionOf } from "../deck/deck.ts";
import type { Reader } from "../parse/context.ts";
import { articleToMd } from "./article/to-md.ts";
import { type ConversionWarning, RewriteError } from "./diagnostics.ts";
import { type DialectName, detectDialect, dialectToSlide } from "./dialects/to-slide.ts";
import { legacyToMarkdown } from "./legacy/to-markdown.ts";
import type { SourceQuote } from "./source-quotes.ts";

export interface ConvertOptions {
  /** The tool that a `.md` deck was written for. Without it, that is told from the text. */
  from?: DialectName;
  to?: "md";
  /** For the files that an article shows parts of. Only `to` needs it. */
  read: Reader;
  /** What other documents show of this one's source. */
  quotedBy?: readonly SourceQuote[];
}

export interface ConversionResult {
  /** The very text that was given, when there is nothing to convert. */
  text: string;
  /** The path that the text belongs at. It is the source's own unless the kind of document changes. */
  file: string;
  /** What could not be carried over. */
  warnings: ConversionWarning[];
}

/** Throws a `Refusal` when the result would not read as the original does. */
export async function convertSource(
  text: string,
  file: string,
  { from, to, read, quotedBy }: ConvertOptions,
): Promise<ConversionResult> {
  const kind = extensionOf(file);
  const withExtension = (extension: string) => file.slice(0, -kind.length) + extension;
  if (kind === "md") {
    const dialect = to ? undefined : (from ?? detectDialect(text));
    if (!dialect) return { text, file, warnings: [] };
    return { ...(await dialectToSlide(text, dialect, withExtension("slide"))), file: withExtension("slide") };
  }
  if (!to) return { text: await legacyToMarkdown(text, file, quotedBy), file, warnings: [] };
  if (kind !== "article") throw new RewriteError(1, "Only an article can become a .md file.");
  return { ...(await articleToMd(text, file, withExtension("md"), read)), file: withExtension("md") };
}
