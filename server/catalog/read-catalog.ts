import type { LoadContext } from "../content/load-context.ts";
import { TrackedFiles } from "../content/tracked-files.ts";
import { walkCatalogFolders } from "../content/walk.ts";
import type { CatalogData } from "./catalog.ts";
import { type DocumentSummary, summarize } from "./summary.ts";

/** Reads the headers of these documents. Drafts and files that cannot be read are left out. */
export async function readSummaries(paths: readonly string[], content: LoadContext): Promise<DocumentSummary[]> {
  const summaries: DocumentSummary[] = [];
  for (const path of paths) {
    const head = await content.loadHead(path);
    const summary = head && summarize(head, content.files);
    if (summary) summaries.push(summary);
  }
  return summaries;
}

/** Reads the catalog from the header of every document. */
export async function readCatalog(content: LoadContext): Promise<CatalogData> {
  const walked = [...walkCatalogFolders(content.files)];
  const paths = walked.flatMap(({ documents }) => documents);
  return { summaries: await readSummaries(paths, content), folders: walked.map(({ folder }) => folder) };
}

/** Reads the catalog, unless the library has more than `limit` folders or more than `limit` documents. */
export async function readSmallCatalog(content: LoadContext, limit: number): Promise<CatalogData | undefined> {
  // The count has a tracker of its own, so that giving up leaves the caller's result with no more files to check.
  let [folderCount, documentCount] = [0, 0];
  for (const { documents } of walkCatalogFolders(new TrackedFiles(content.files.root))) {
    documentCount += documents.length;
    if (++folderCount > limit || documentCount > limit) return undefined;
  }
  return readCatalog(content);
}
