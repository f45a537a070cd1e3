import type { Deck } from "../deck/deck.ts";
import { renderDocumentHtml } from "../pages/document-html.ts";
import type { PageContext } from "../pages/page-context.ts";
import { attributeOf, Markup, setAttributes } from "./markup.ts";

/** From the content root. */
export const ASSETS = "-/static/";

/**
 * Tells a page that it has no server. Its script becomes a classic one, since browsers load no modules from `file://`.
 */
export function withoutServer(html: string, hasNotes = false): Markup {
  const page = new Markup(html);
  const flags = { "data-static": hasNotes ? "notes" : "", "data-view": undefined, "data-version": undefined };
  for (const root of page.named("html")) setAttributes(root, flags);
  for (const script of page.named("script")) {
    const src = attributeOf(script, "src");
    if (src?.startsWith(`/${ASSETS}scripts/`))
      setAttributes(script, { type: undefined, defer: "", src: src.replace("/scripts/", "/offline/") });
  }
  return page;
}

/** Renders a document's page for use without a server, and adds its diagnostics to the context's. */
export async function offlinePage(deck: Deck, context: PageContext, withNotes: boolean): Promise<Markup> {
  const hasNotes = withNotes && deck.kind === "talk";
  return withoutServer(await renderDocumentHtml(deck, hasNotes ? "presenter" : undefined, context), hasNotes);
}
