import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import { type Deck, documentKind } from "../deck/deck.ts";
import type { Section } from "../deck/nodes.ts";
import { inlineText } from "../deck/plain-text.ts";
import { slidesOf } from "../deck/slides.ts";
import { subsections } from "../deck/walk.ts";
import { toProtocolRange } from "./positions.ts";
import type { RequestContext } from "./request-context.ts";

/** Lists the sections that are written in this file. In a talk, the slide numbers count included slides too. */
export async function provideOutline({ site, path }: RequestContext): Promise<DocumentSymbol[]> {
  if (!documentKind(path)) return [];
  const doc = await site.loadDocument(path);
  const slides = doc.deck.kind === "talk" ? slidesOf(doc.deck) : [];
  const numbers = new Map(slides.map(({ section }, index) => [section, index + 1]));
  const symbolsIn = (parent: Deck | Section): DocumentSymbol[] =>
    subsections(parent)
      .filter(({ file, special }) => !file && special !== "references" && special !== "index")
      .flatMap((section) => {
        // A section from `{{FILE}}` may have subsections that are written here.
        if (section.range.file) return symbolsIn(section);
        const { start, end } = section.range;
        const headingEnd = end.line === start.line ? end : doc.lineRange(path, start.line).range.end;
        return {
          // Editors reject a symbol with an empty name.
          name: inlineText(section.title) || "(untitled)",
          detail: numbers.has(section) ? `Slide ${numbers.get(section)}` : section.label,
          kind: SymbolKind.String,
          range: toProtocolRange(section.range),
          selectionRange: toProtocolRange({ start, end: headingEnd }),
          children: symbolsIn(section),
        };
      });
  return symbolsIn(doc.deck);
}
