import { findAll } from "../../deck/walk.ts";
import { documentPage } from "../../render/document-page.ts";
import type { DocumentView } from "../../render/views.ts";
import { type Page, packPage } from "../packed.ts";
import type { Desk } from "../workshop.ts";

export interface Snippet {
  program: string;
  language?: string;
  /** From the content root. A fence has none. */
  file?: string;
}

export type DocumentResult =
  | { kind: "missing" }
  | { kind: "redirect"; draft: boolean; url: string }
  | { kind: "page"; draft: boolean; page: Page; snippets: Snippet[] };

export async function document(
  { path, view }: { path: string; view?: DocumentView },
  desk: Desk,
): Promise<DocumentResult> {
  if (!desk.files.find(path)?.stats.isFile()) return { kind: "missing" };
  const deck = await desk.deck(path);
  const { draft, redirect } = deck.settings;
  if (redirect) return { kind: "redirect", draft, url: redirect };
  const { html, diagnostics } = await documentPage(deck, view, await desk.site());
  desk.diagnostics.push(...diagnostics);
  const snippets = findAll(deck, "code").flatMap(({ program, language, file }) =>
    program === undefined ? [] : { program, language, file },
  );
  return { kind: "page", draft, page: packPage(html), snippets };
}
