import type { Deck } from "../../deck/deck.ts";
import type { Diagnostic } from "../../deck/diagnostics.ts";
import type { Block, Inline } from "../../deck/nodes.ts";
import { element } from "../html/elements.ts";
import { flowHtml } from "./article.ts";
import { DeckRenderer } from "./renderer.ts";

// HTML for someone else's page: no frame around it, no notes, and nothing that needs our scripts.

export interface Fragment {
  html: string;
  /** Mistakes that only rendering finds. */
  diagnostics: Diagnostic[];
}

function renderingOf(deck: Deck): DeckRenderer {
  return new DeckRenderer(deck, { layout: deck.kind === "talk" ? "slides" : "article", play: false });
}

/** These blocks of the deck or, with none given, its title and all its body. */
export async function flowFragment(deck: Deck, blocks?: readonly Block[]): Promise<Fragment> {
  const { title, subtitle } = blocks ? { title: [], subtitle: [] } : deck.header;
  const body = blocks ?? deck.children;
  const renderer = await renderingOf(deck).prepare([...title, ...subtitle, ...body, ...deck.footnotes]);
  const line = (tag: string, nodes: Inline[], name?: string) =>
    nodes.length > 0 ? renderer.contained(() => element(tag, { class: name }, renderer.inline(nodes))) : "";
  const parts = [line("h1", title), line("p", subtitle, "subtitle"), flowHtml(body, renderer)];
  return { html: parts.filter(Boolean).join("\n"), diagnostics: renderer.diagnostics };
}

export async function inlineFragment(deck: Deck, nodes: readonly Inline[]): Promise<string> {
  const renderer = await renderingOf(deck).prepare(nodes);
  return renderer.contained(() => renderer.inline(nodes));
}
