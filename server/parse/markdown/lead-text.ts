import type { Block, Inline } from "../../deck/nodes.ts";

/** Returns the content of a cell or a definition: the text of its first paragraph, and any blocks after that. */
export function splitLeadText(all: Block[]): { children: Inline[]; blocks?: Block[] } {
  const [first, ...rest] = all;
  // A line of attributes is a paragraph until it has been given to the block after it.
  const isText = first?.type === "paragraph" && !(rest[0] && /^\{.*\}$/.test(firstText(first.children)));
  const [children, blocks] = isText ? [first.children, rest] : [[], all];
  return blocks.length > 0 ? { children, blocks } : { children };
}

function firstText([first]: Inline[]): string {
  return first?.type === "text" ? first.value : "";
}
