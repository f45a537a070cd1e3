import { DocumentError } from "../deck/diagnostics.ts";
import { RewriteError } from "../format/diagnostics.ts";
import { type DecodedFile, decodeFile } from "../format/encoding.ts";
import { findSourceQuotes, type SourceQuote } from "../format/source-quotes.ts";
import { prepareDocument } from "../parse/document.ts";
import { messageOf } from "../util/errors.ts";
import type { InputDocument } from "./operands.ts";
import { Progress } from "./progress.ts";

export interface OpenedDocument extends InputDocument, DecodedFile {
  /** The document's absolute path. */
  absolute: string;
  /** The places where other documents of this run show parts of this one's source with `.code`. */
  quotedBy: SourceQuote[];
  /** Writes to standard output. */
  print(text: string): void;
  /** Prints a message about a line of the document, and makes the exit status 1. */
  report(line: number, message: string): void;
}

async function findQuotes(documents: readonly InputDocument[]): Promise<Map<string, SourceQuote[]>> {
  const byTarget = new Map<string, SourceQuote[]>();
  for (const { content, path } of documents) {
    try {
      for (const quote of findSourceQuotes(await prepareDocument(content.files.read(path), path), path)) {
        const target = content.files.root.absolute(quote.quotedFile);
        byTarget.set(target, [...(byTarget.get(target) ?? []), quote]);
      }
    } catch (error) {
      // A file that cannot be read is reported when its turn comes.
      if (!(error instanceof DocumentError)) throw error;
    }
  }
  return byTarget;
}

/** Calls `rewrite` for each document, and returns the exit status. A file that fails does not stop the others. */
export async function rewriteEach(documents: InputDocument[], rewrite: (opened: OpenedDocument) => Promise<void>) {
  const progress = new Progress(documents.length);
  const quotes = await findQuotes(documents);
  let status = 0;
  const printError = (message: string) => {
    progress.clear();
    console.error(message);
    status = 1;
  };
  const print = (text: string) => {
    progress.clear();
    process.stdout.write(text);
  };
  for (const document of documents) {
    const { content, path, displayPath } = document;
    const report = (line: number, message: string) => printError(`${displayPath}:${line}: ${message}`);
    progress.advance(displayPath);
    try {
      const absolute = content.files.root.absolute(path);
      const quotedBy = quotes.get(absolute) ?? [];
      await rewrite({ ...document, ...decodeFile(content.files.read(path)), absolute, quotedBy, print, report });
    } catch (error) {
      if (error instanceof RewriteError) report(error.line, `${error.message} The file is left as it is.`);
      else printError(`${displayPath}: ${messageOf(error)}`);
    }
  }
  progress.clear();
  return status;
}
