import { type DocumentSummary, summarize } from "../../catalog/summary.ts";
import type { SearchDocument } from "../../search/results.ts";
import { findRunnableCode, programDigest, type SnippetOrigin } from "../../snippets/snippet.ts";
import type { PageContext } from "../page-context.ts";

/** All that the index keeps of a document. */
export interface DocumentExtract {
  summary: DocumentSummary;
  /** This is absent for a document that redirects, since nobody sees its text. */
  searchDocument?: SearchDocument;
  snippets: [digest: string, origin: SnippetOrigin][];
}

/** Parses a document for the index. Returns undefined for a draft, or when the file is gone. */
export async function extractJob(
  { path }: { path: string },
  { content }: PageContext,
): Promise<DocumentExtract | undefined> {
  const { toSearchDocument } = await import("../../catalog/search-document.ts");
  if (!content.files.isFile(path)) return undefined;
  const deck = await content.parseDeck(path);
  const summary = summarize(deck, content.files);
  if (!summary || summary.redirects) return summary && { summary, snippets: [] };
  return {
    summary,
    searchDocument: toSearchDocument(deck, summary),
    snippets: findRunnableCode(deck).map(({ program, language, file }) => [programDigest(program), { language, file }]),
  };
}
