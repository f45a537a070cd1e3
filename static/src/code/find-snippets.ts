import { authoredText } from "../dom.ts";
import type { CodeMarkup } from "./find-code.ts";
import { digestOf, type IdentifiedSnippet, identifySnippets } from "./snippet-identity.ts";

export type PageSnippet = CodeMarkup & IdentifiedSnippet;

export function describeSnippets(snippets: readonly CodeMarkup[]): PageSnippet[] {
  const surroundings = new Map<Element, { title: string; context: string }>();
  const traits = snippets.map((markup) => {
    const part = markup.node.closest(".slides > article, section, main") ?? document.body;
    const around = surroundings.get(part) ?? {
      title: part.querySelector(":is(h1, h2, h3):not(.notes *)")?.textContent ?? "",
      context: digestOf(authoredText(part, ".code")),
    };
    surroundings.set(part, around);
    return { ...markup, ...around, file: markup.node.dataset.file ?? "", text: markup.pre.textContent ?? "" };
  });
  return identifySnippets(traits);
}
