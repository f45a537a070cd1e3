import { isUnpublished } from "../content/drafts.ts";
import type { LoadContext } from "../content/load-context.ts";
import { isCatalogFolder } from "../content/walk.ts";
import type { Deck } from "../deck/deck.ts";
import type { Code } from "../deck/nodes.ts";
import { encodePath, folderOf } from "../deck/paths.ts";
import { listSlideSources } from "../deck/slides.ts";
import { openTag } from "../render/html/elements.ts";
import { renderDocumentPage } from "../render/site/document-page.ts";
import type { DocumentView } from "../render/site/views.ts";
import { RecordingError } from "../snippets/recording-format.ts";
import { readRecordings, recordingKey } from "../snippets/recordings.ts";
import { findRunnableCode } from "../snippets/snippet.ts";
import { loadSite, loadThemeStyle, type PageContext } from "./page-context.ts";

/** Returns the recording of each snippet that has one, as JSON. A damaged file is reported, and costs only those. */
export function loadRecordings(deck: Deck, content: LoadContext): Map<Code, string> {
  const recordings = new Map<Code, string>();
  const snippets = findRunnableCode(deck);
  try {
    const stored = snippets.length > 0 ? readRecordings(deck.file, content.files) : undefined;
    for (const code of snippets) {
      const recording = stored?.get(recordingKey(code));
      if (recording) recordings.set(code, JSON.stringify({ output: recording.output, end: recording.end }));
    }
  } catch (error) {
    if (!(error instanceof RecordingError)) throw error;
    content.diagnostics.push(error.diagnostic);
  }
  return recordings;
}

/** Returns the address of each slide's source on the git host, with spaces between them. */
function listEditAddresses(deck: Deck): string | undefined {
  const { edit } = deck.settings;
  const toAddress = ({ file, line }: { file: string; line: number }) =>
    edit?.replaceAll("{line}", String(line)).replaceAll("{path}", () => encodePath(file));
  return edit && listSlideSources(deck).map(toAddress).join(" ");
}

/** Renders a document's whole page, for the server or for an export, and adds its diagnostics to the context's. */
export async function renderDocumentHtml(
  deck: Deck,
  view: DocumentView | undefined,
  context: PageContext,
  isSelfStudy = false,
) {
  const { content, options } = context;
  const isPublished = !isUnpublished(deck, content);
  const { html, diagnostics } = await renderDocumentPage(deck, view, await loadSite(context), {
    isInCatalog: isPublished && isCatalogFolder(folderOf(deck.file)),
    recordings: loadRecordings(deck, content),
    themeStyle: await loadThemeStyle(deck.settings, deck.file, content.files),
    isSelfStudy,
    unconfined: options.unconfined,
    onProgress: content.onProgress,
  });
  content.diagnostics.push(...diagnostics);
  if (isPublished && !deck.settings.edit) return html;
  // These are added here, so that a page from a `-base` template has them too.
  const marks = {
    "data-draft": !isPublished && (deck.settings.draft ? "Draft" : "Excluded"),
    "data-edit": listEditAddresses(deck),
  };
  return html.replace(/<html\b/i, () => openTag("html", marks).slice(0, -1));
}
