import { type DocumentSummary, summarize } from "../../catalog/summary.ts";
import { type FileUses, findFileUses } from "../../content/references.ts";
import { isCatalogFolder } from "../../content/walk.ts";
import { folderOf } from "../../deck/paths.ts";
import { describeTitleSlide, hasPreview, type TitleSlide } from "../../preview/title-slide.ts";
import type { SearchDocument } from "../../search/results.ts";
import { listSnippetAssets, type SnippetAsset } from "../../snippets/assets.ts";
import { findRunnableCode, originOf, programDigest, type SnippetOrigin } from "../../snippets/snippet.ts";
import type { Fingerprints } from "../../util/fingerprint.ts";
import type { PageContext, PageOptions } from "../page-context.ts";

/** All that the index keeps of a document. */
export interface DocumentExtract {
  uses: FileUses;
  snippetAssets: SnippetAsset[];
  /** A talk has this if it was asked for, as a static site does in order to draw it. */
  titleSlide?: TitleSlide;
  /** Only a document of the catalog has this, which is how drafts stay out of every list, feed and suggestion. */
  summary?: DocumentSummary;
  /** A draft has this instead, for the list that presenters get. */
  draftSummary?: DocumentSummary;
  /** This is also absent for a document that redirects, since nobody sees its text. */
  searchDocument?: SearchDocument;
  snippets: [digest: string, origin: SnippetOrigin][];
}

/** A stored index is kept for each value of these options, so another one that is used here must be added there. */
type ExtractContext = Pick<PageContext, "content"> & { options: Pick<PageOptions, "rootUrl"> };

/** Parses a document for the index. Returns undefined when the file is gone. */
export async function extractJob(
  { path, withTitleSlide }: { path: string; withTitleSlide?: boolean },
  { content, options }: ExtractContext,
): Promise<DocumentExtract | undefined> {
  const { toSearchDocument } = await import("../../catalog/search-document.ts");
  if (!content.files.isFile(path)) return undefined;
  const included: string[] = [];
  const deck = await content.parseDeck(path, (file) => {
    included.push(file);
    return content.files.read(file);
  });
  const uses = findFileUses(deck, options.rootUrl, content, included);
  const titleSlide = withTitleSlide && hasPreview(deck) ? describeTitleSlide(deck) : undefined;
  const common = { uses, snippetAssets: listSnippetAssets(deck), titleSlide };
  const summary = summarize(deck, content.files);
  if (!uses.isPublished) return { ...common, draftSummary: summary, snippets: [] };
  if (!isCatalogFolder(folderOf(path))) return { ...common, snippets: [] };
  if (summary.redirects) return { ...common, summary, snippets: [] };
  return {
    ...common,
    summary,
    searchDocument: toSearchDocument(deck, summary),
    snippets: findRunnableCode(deck).map((code) => [programDigest(code.program), originOf(code)]),
  };
}

/** Does the same for the index thread, which also has to know on which files' bytes the result depends. */
export async function indexJob({ path }: { path: string }, context: ExtractContext) {
  return { extract: await extractJob({ path }, context), readFiles: context.content.files.readFiles };
}

/** Does the same for several documents, each of which gets only its own files. Those that fail are left out. */
export async function indexBatchJob({ paths }: { paths: string[] }, { content, options }: ExtractContext) {
  const results = new Map<string, Awaited<ReturnType<typeof indexJob>> & { fingerprints: Fingerprints }>();
  for (const path of paths) {
    const own = content.fork();
    const result = await indexJob({ path }, { content: own, options }).catch(() => undefined);
    if (result) results.set(path, { ...result, fingerprints: own.files.fingerprints });
  }
  return results;
}
