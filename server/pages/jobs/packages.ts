import { isUnpublished } from "../../content/drafts.ts";
import { documentKind } from "../../deck/deck.ts";
import { ARCHIVES } from "../../protocol/packages.ts";
import type { PageContext } from "../page-context.ts";
import { createBody, JSON_TYPE, type ResponseBody } from "../response-body.ts";

/** Makes one archive of the packages that a document's snippets import. The route decides who may have a draft's. */
export async function packagesJob(
  { path, name }: { path: string; name: string },
  { content }: PageContext,
): Promise<{ draft: boolean; body: ResponseBody } | undefined> {
  if (!documentKind(path) || !content.files.isFile(path)) return undefined;
  const { createArchive } = await import("../../snippets/packages/archives.ts");
  const deck = await content.loadDeck(path);
  const bytes = deck.settings.redirect ? undefined : createArchive(`${ARCHIVES}${path}/${name}`, deck, content);
  const type = name.endsWith(".json") ? JSON_TYPE : "application/zip";
  return bytes && { draft: isUnpublished(deck, content), body: createBody(bytes, type) };
}
