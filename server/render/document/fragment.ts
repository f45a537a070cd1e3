import type { Deck } from "../../deck/deck.ts";
import type { Diagnostic } from "../../deck/diagnostics.ts";
import type { Block, Inline } from "../../deck/nodes.ts";
import { element } from "../html/elements.ts";
import { articleBodyHtml } from "./article.ts";
import { DeckRenderer } from "./renderer.ts";

// A fragment is HTML for use in another program's page. It has no template or notes, and needs none of our scripts.

export interface HtmlFragment {
  html: string;
  /** The errors that only rendering finds, such as a bad formula. */
  diagnostics: Diagnostic[];
}

function createRenderer(deck: Deck): DeckRenderer {
  return new DeckRenderer(deck, { layout: deck.kind === "talk" ? "slides" : "article", play: false });
}

/** Renders the given blocks of a deck. With none given, it renders the title, the subtitle and the whole body. */
export async function renderBlockFragment(deck: Deck, blocks?: readonly Block[]): Promise<HtmlFragment> {
  const { title, subtitle } = blocks ? { title: [], subtitle: [] } : deck.header;
  const body = blocks ?? deck.children;
  const renderer = await createRenderer(deck).prepare([...title, ...subtitle, ...body, ...deck.footnotes]);
  const headerLine = (tag: string, nodes: Inline[], className?: string) =>
    nodes.length > 0 ? renderer.balanceHtml(() => element(tag, { class: className }, renderer.inline(nodes))) : "";
  const parts = [headerLine("h1", title), headerLine("p", subtitle, "subtitle"), articleBodyHtml(body, renderer)];
  return { html: parts.filter(Boolean).join("\n"), diagnostics: renderer.diagnostics };
}

export async function renderInlineFragment(deck: Deck, nodes: readonly Inline[]): Promise<string> {
  const renderer = await createRenderer(deck).prepare(nodes);
  return renderer.balanceHtml(() => renderer.inline(nodes));
}
