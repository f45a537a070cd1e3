import type { Deck } from "../deck/deck.ts";
import { renderDocumentHtml } from "../pages/document-html.ts";
import type { PageContext } from "../pages/page-context.ts";
import { attributeOf, HtmlDocument, setAttributes } from "./html-document.ts";

/** The path of the built-in styles, fonts and scripts, from the content root. */
export const ASSETS = "-/static/";

/**
 * Marks a page as having no server. Its script becomes a classic one, since browsers load no modules from `file://`.
 */
export function toOfflinePage(html: string, hasNotes = false): HtmlDocument {
  const page = new HtmlDocument(html);
  const flags = { "data-static": hasNotes ? "notes" : "", "data-view": undefined, "data-version": undefined };
  for (const root of page.findByTag("html")) setAttributes(root, flags);
  for (const script of page.findByTag("script")) {
    const src = attributeOf(script, "src");
    if (src?.startsWith(`/${ASSETS}scripts/`))
      setAttributes(script, { type: undefined, defer: "", src: src.replace("/scripts/", "/offline/") });
  }
  return page;
}

/** Renders a document's page for use without a server, and adds its diagnostics to the context's. */
export async function renderOfflinePage(deck: Deck, context: PageContext, withNotes: boolean): Promise<HtmlDocument> {
  const hasNotes = withNotes && deck.kind === "talk";
  return toOfflinePage(await renderDocumentHtml(deck, hasNotes ? "presenter" : undefined, context, true), hasNotes);
}
