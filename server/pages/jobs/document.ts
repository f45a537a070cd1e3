import { isUnpublished } from "../../content/drafts.ts";
import { addUrlPrefix } from "../../content/url-prefix.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import { identifyExercises, isExercise } from "../../deck/exercises.ts";
import { urlAttribute } from "../../render/html/elements.ts";
import type { DocumentView } from "../../render/site/views.ts";
import { findRunnableCode, originOf, type Snippet } from "../../snippets/snippet.ts";
import { renderDocumentHtml } from "../document-html.ts";
import type { PageContext } from "../page-context.ts";
import { createPageBody, type VersionedPage } from "../response-body.ts";

export interface DocumentRequest {
  path: string;
  view?: DocumentView;
}

export type DocumentResult =
  | { kind: "missing" }
  | { kind: "redirect"; draft: boolean; url: string }
  | { kind: "page"; draft: boolean; page: VersionedPage; snippets: Snippet[] };

/** Renders one view of a document. The route decides who may see the presenter view, or a draft or excluded document. */
export async function documentJob({ path, view }: DocumentRequest, context: PageContext): Promise<DocumentResult> {
  const { content, options } = context;
  if (!content.files.isFile(path)) return { kind: "missing" };
  const deck = await content.loadDeck(path).catch((error: unknown) => {
    // The file may have been removed since it was found.
    if (!(error instanceof DocumentError && error.code === "missing-file")) throw error;
  });
  if (!deck) return { kind: "missing" };
  const [draft, { redirect }] = [isUnpublished(deck, content), deck.settings];
  if (redirect)
    return { kind: "redirect", draft, url: addUrlPrefix(urlAttribute(redirect), options.rootUrl, content.files) };
  content.warnings.push(...(deck.warnings ?? []));
  const page = createPageBody(await renderDocumentHtml(deck, view, context));
  const ids = identifyExercises(deck);
  const snippets = findRunnableCode(deck).map((code) => ({
    program: code.program,
    ...originOf(code),
    ...(isExercise(code) && { exercise: { id: ids.get(code), tests: code.exercise.tests } }),
  }));
  return { kind: "page", draft, page, snippets };
}
