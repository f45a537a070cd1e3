import { authoredText, queryAll } from "../dom.ts";
import { digestOf, type IdentifiedSnippet, identifySnippets } from "./snippet-identity.ts";

/** The elements that the server renders for a block of code. */
export interface CodeMarkup {
  node: HTMLElement;
  pre: HTMLElement;
  /** The hidden element with the whole program, if the code can be run. */
  program: HTMLElement | undefined;
}

export type PageSnippet = CodeMarkup & IdentifiedSnippet;

/** Lists the code blocks under an element. Those in notes do not count, since only some windows have them. */
export function findCode(root: HTMLElement): CodeMarkup[] {
  return queryAll(root, ".code:not(.notes *)").flatMap((node) => {
    const pre = node.querySelector<HTMLElement>(":scope > pre:not([data-ui])");
    // Raw HTML may use the class for anything.
    return pre ? { node, pre, program: node.querySelector<HTMLElement>(":scope > .program") ?? undefined } : [];
  });
}

/** Says whether code can be edited or run, and not merely copied. */
export function isSnippet({ node, program }: CodeMarkup): boolean {
  return program !== undefined || "edit" in node.dataset;
}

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
