import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import { type Deck, documentKind } from "../deck/deck.ts";
import type { Section } from "../deck/nodes.ts";
import { inlineText } from "../deck/plain-text.ts";
import { slidesOf } from "../deck/slides.ts";
import { subsections } from "../deck/walk.ts";
import { protocolRange } from "./positions.ts";
import type { Subject } from "./subject.ts";

/** The sections that are written in this file. In a talk, each slide has the number that it has on stage. */
export async function outline({ site, path }: Subject): Promise<DocumentSymbol[]> {
  if (!documentKind(path)) return [];
  const page = await site.page(path);
  const slides = page.deck.kind === "talk" ? slidesOf(page.deck) : [];
  const numbers = new Map(slides.map(({ section }, index) => [section, index + 1]));
  const symbolsIn = (parent: Deck | Section): DocumentSymbol[] =>
    subsections(parent)
      .filter(({ file }) => !file)
      .map((section) => {
        const { start, end } = section.range;
        const endsHeading = end.line === start.line ? end : page.line(path, start.line).range.end;
        return {
          // Clients refuse an empty name.
          name: inlineText(section.title) || "(untitled)",
          detail: numbers.has(section) ? `Slide ${numbers.get(section)}` : undefined,
          kind: SymbolKind.String,
          range: protocolRange(section.range),
          selectionRange: protocolRange({ start, end: endsHeading }),
          children: symbolsIn(section),
        };
      });
  return symbolsIn(page.deck);
}
