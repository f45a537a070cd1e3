import type { Deck } from "../deck/deck.ts";
import { recordingsFor } from "../library/jobs/document.ts";
import type { Desk } from "../library/workshop.ts";
import { documentPage } from "../render/document-page.ts";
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

/** Mistakes are added to the desk's. */
export async function offlinePage(deck: Deck, desk: Desk, withNotes: boolean): Promise<Markup> {
  const hasNotes = withNotes && deck.kind === "talk";
  const running = { recordings: recordingsFor(deck, desk) };
  const { html, diagnostics } = await documentPage(
    deck,
    hasNotes ? "presenter" : undefined,
    await desk.site(),
    running,
  );
  desk.diagnostics.push(...diagnostics);
  return withoutServer(html, hasNotes);
}
