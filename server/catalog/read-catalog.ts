import { isUnpublished } from "../content/drafts.ts";
import { Exclusions } from "../content/exclusions.ts";
import type { LoadContext } from "../content/load-context.ts";
import { TrackedFiles } from "../content/tracked-files.ts";
import { walkDocuments } from "../content/walk.ts";
import { type DocumentSummary, summarize } from "./summary.ts";

/** Reads the headers of these documents. Drafts and files that cannot be read are left out. */
export async function readSummaries(paths: readonly string[], content: LoadContext): Promise<DocumentSummary[]> {
  const summaries: DocumentSummary[] = [];
  for (const path of paths) {
    const head = await content.loadHead(path);
    const summary = head && !isUnpublished(head, content) && summarize(head, content.files);
    if (summary) summaries.push(summary);
  }
  return summaries;
}

/** Reads the catalog from the header of every document. */
export async function readCatalog(content: LoadContext): Promise<DocumentSummary[]> {
  return readSummaries([...walkDocuments(content)].flat(), content);
}

/** Reads the catalog, unless the library has more than `limit` folders or more than `limit` documents. */
export async function readSmallCatalog(content: LoadContext, limit: number): Promise<DocumentSummary[] | undefined> {
  // The count has a tracker of its own, so that giving up leaves the caller's result with no more files to check.
  let [folderCount, documentCount] = [0, 0];
  const files = new TrackedFiles(content.files.root);
  for (const documents of walkDocuments({ files, exclusions: new Exclusions(files, content.settings.exclude) })) {
    documentCount += documents.length;
    if (++folderCount > limit || documentCount > limit) return undefined;
  }
  return readCatalog(content);
}
