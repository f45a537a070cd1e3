import type { Deck } from "../deck/deck.ts";
import type { Diagnostic } from "../deck/diagnostics.ts";
import type { Block, Inline } from "../deck/nodes.ts";
import { flowHtml } from "./article.ts";
import { element } from "./html.ts";
import { Rendering } from "./rendering.ts";

// HTML for someone else's page: no frame around it, no notes, and nothing that needs our scripts.

export interface Fragment {
  html: string;
  /** Mistakes that only rendering finds. */
  diagnostics: Diagnostic[];
}

function renderingOf(deck: Deck): Rendering {
  return new Rendering(deck, { layout: deck.kind === "talk" ? "slides" : "article", play: false });
}

/** These blocks of the deck or, with none given, its title and all its body. */
export async function flowFragment(deck: Deck, blocks?: readonly Block[]): Promise<Fragment> {
  const { title, subtitle } = blocks ? { title: [], subtitle: [] } : deck.header;
  const body = blocks ?? deck.children;
  const rendering = await renderingOf(deck).prepare([...title, ...subtitle, ...body, ...deck.footnotes]);
  const line = (tag: string, nodes: Inline[], name?: string) =>
    nodes.length > 0 ? rendering.contained(() => element(tag, { class: name }, rendering.inline(nodes))) : "";
  const parts = [line("h1", title), line("p", subtitle, "subtitle"), flowHtml(body, rendering)];
  return { html: parts.filter(Boolean).join("\n"), diagnostics: rendering.diagnostics };
}

export async function inlineFragment(deck: Deck, nodes: readonly Inline[]): Promise<string> {
  const rendering = await renderingOf(deck).prepare(nodes);
  return rendering.contained(() => rendering.inline(nodes));
}
