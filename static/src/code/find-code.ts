import { queryAll } from "../dom.ts";

/** The elements that the server renders for a block of code. */
export interface CodeMarkup {
  node: HTMLElement;
  pre: HTMLElement;
  /** The hidden element with the whole program, if the code can be run. */
  program: HTMLElement | undefined;
}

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

export function isStarter({ node }: CodeMarkup): boolean {
  return node.matches(".exercise[data-spec] > *");
}
