import assert from "node:assert/strict";
import type { Deck } from "../../server/deck/deck.ts";
import { childLists, findAll } from "../../server/deck/walk.ts";
import { render } from "../../server/index.ts";
import { DeckRenderer } from "../../server/render/document/renderer.ts";
import { slidesHtml } from "../../server/render/document/slides.ts";

/** These strings try to break out of text and out of attributes. */
export const markup = ["<x-y>", '"><x-y>', "<x-y a='", "&lt;x-y&gt;", '" onx="'];

export async function renderPages(deck: Deck): Promise<{ slides: string; flow: string }> {
  const renderer = await new DeckRenderer(deck, { layout: "slides", play: true }).prepare(childLists(deck).flat());
  return { slides: (await slidesHtml(renderer, false)).join(""), flow: await render(deck) };
}

/** Asserts that no text became markup. Authors may write raw HTML, so that is turned into text first. */
export async function assertEscaped(deck: Deck): Promise<void> {
  for (const html of findAll(deck, "html")) Object.assign(html, { type: "text" });
  const { slides, flow } = await renderPages(deck);
  assert.doesNotMatch(slides + flow, /<x-y|<\w+( [\w-]+(="[^"]*")?)* onx=/);
}

/** Replaces each `W` with a unique word. */
export function numberWords(text: string): { text: string; words: string[] } {
  const words: string[] = [];
  return { text: text.replaceAll("W", () => `w${words.push(`w${words.length + 1}z`)}z`), words };
}

export function assertShown(words: readonly string[], html: string): void {
  const lost = words.filter((word) => !html.includes(word));
  assert.deepEqual(lost, [], `Lost ${lost} from ${html}`);
}
