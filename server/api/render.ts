import type { Deck } from "../deck/deck.ts";
import type { Block, Inline } from "../deck/nodes.ts";
import { MarkdownParser } from "../parse/markdown/parser.ts";
import { Excerpt } from "../parse/text/excerpt.ts";
import { SourceText } from "../parse/text/source.ts";
import { renderBlockFragment, renderInlineFragment } from "../render/document/fragment.ts";
import { escapeHtml } from "../render/html/elements.ts";

/** Renders a deck's title and body, or only a part of it such as a section, with the footnotes that it uses. */
export async function render(deck: Deck, part?: Block | readonly Block[]): Promise<string> {
  return (await renderBlockFragment(deck, part && [part].flat())).html;
}

function metadataNodes({ file, metadata }: Deck, key: string): Inline[] {
  const values = Object.hasOwn(metadata, key) ? [metadata[key]].flat() : [];
  const text = values.filter((value) => typeof value !== "object").join(", ");
  return new MarkdownParser(file).parseInlineWithoutHtml(Excerpt.of(new SourceText(text)).trim());
}

async function fieldHtml(deck: Deck, key: string): Promise<string> {
  const { header } = deck;
  if (key === "date") return escapeHtml(header.date?.text ?? "");
  if (key === "tags") return escapeHtml(header.tags.join(", "));
  if (key === "by") return escapeHtml(header.authors.map(({ name }) => name).join(", "));
  const isText = key === "title" || key === "subtitle" || key === "summary";
  return renderInlineFragment(deck, isText ? header[key] : metadataNodes(deck, key));
}

/** Renders a field of the header, or a key of the metadata read as Markdown. Returns undefined when there is none. */
export async function renderField(deck: Deck, key: string): Promise<string | undefined> {
  return (await fieldHtml(deck, key)) || undefined;
}
