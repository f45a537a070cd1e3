import type { Deck } from "../../deck/deck.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { Code } from "../../deck/nodes.ts";
import { documentPage } from "../../render/document-page.ts";
import type { DocumentView } from "../../render/views.ts";
import { type Page, packPage } from "../packed.ts";
import { RecordingError } from "../recording-format.ts";
import { readRecordings, recordingKey } from "../recordings.ts";
import { runnableCode, type Snippet } from "../snippets.ts";
import type { Desk } from "../workshop.ts";

export type DocumentResult =
  | { kind: "missing" }
  | { kind: "redirect"; draft: boolean; url: string }
  | { kind: "page"; draft: boolean; page: Page; snippets: Snippet[] };

/** The recording of each snippet that has one, as JSON. A broken file of them is told, and does not break the page. */
export function recordingsFor(deck: Deck, desk: Desk): Map<Code, string> {
  const found = new Map<Code, string>();
  const snippets = runnableCode(deck);
  try {
    const stored = snippets.length > 0 ? readRecordings(deck.file, desk.files) : undefined;
    for (const code of snippets) {
      const recording = stored?.get(recordingKey(code));
      if (recording) found.set(code, JSON.stringify({ output: recording.output, end: recording.end }));
    }
  } catch (error) {
    if (!(error instanceof RecordingError)) throw error;
    desk.diagnostics.push(error.diagnostic);
  }
  return found;
}

export async function document(
  { path, view }: { path: string; view?: DocumentView },
  desk: Desk,
): Promise<DocumentResult> {
  if (!desk.files.find(path)?.stats.isFile()) return { kind: "missing" };
  const deck = await desk.deck(path).catch((error: unknown) => {
    // It may have gone since it was found.
    if (!(error instanceof DocumentError && error.code === "missing-file")) throw error;
  });
  if (!deck) return { kind: "missing" };
  const { draft, redirect } = deck.settings;
  if (redirect) return { kind: "redirect", draft, url: redirect };
  const running = {
    recordings: recordingsFor(deck, desk),
    unconfined: desk.options.unconfined,
    onProgress: desk.onProgress,
  };
  const { html, diagnostics } = await documentPage(deck, view, await desk.site(), running);
  desk.diagnostics.push(...diagnostics);
  const snippets = runnableCode(deck).map(({ program, language, file }) => ({ program, language, file }));
  return { kind: "page", draft, page: packPage(html), snippets };
}
