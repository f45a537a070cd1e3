import type { Deck, DeckHead } from "./deck.ts";
import type { Inline, Node } from "./nodes.ts";
import { nameOf } from "./paths.ts";

/** Returns the text of a title, a paragraph or a cell as one line. */
export function inlineText(nodes: readonly Inline[]): string {
  let text = "";
  for (const node of nodes) text += nodeText(node);
  // A single space is left alone, so that most texts need no copy.
  return text.replace(/\s{2,}|[^\S ]/g, " ").trim();
}

/** Returns the document's title as text, or the name of its file if it has no title. */
export function titleText({ header, file }: DeckHead): string {
  return inlineText(header.title) || nameOf(file);
}

/** Returns the visible text, with a blank line between blocks. Speaker notes are left out. */
export function plainText(node: Deck | Node): string {
  if (node.type !== "deck") return nodeText(node).trim();
  const { title, subtitle } = node.header;
  return joinNonEmpty(
    [
      node.dialect ? "" : inlineText(title),
      inlineText(subtitle),
      blocksText(node.children),
      blocksText(node.footnotes),
    ],
    "\n\n",
  );
}

function joinNonEmpty(parts: string[], separator: string): string {
  return parts.filter((part) => part.trim()).join(separator);
}

function blocksText(nodes: readonly Node[], separator = "\n\n"): string {
  return joinNonEmpty(nodes.map(nodeText), separator);
}

function nodeText(node: Node): string {
  switch (node.type) {
    case "text":
      return node.value;
    case "section":
      return joinNonEmpty([node.isTitleInBody ? "" : inlineText(node.title), blocksText(node.children)], "\n\n");
    case "html":
      return node.value.replace(/<(script|style)\b.*?(<\/\1>|$)|<!--.*?(-->|$)|<[^<>]*>/gis, "");
    case "image":
      return node.alt ?? "";
    case "diagram":
      return node.kind === "qr" ? "" : node.value;
    case "lineBreak":
      return "\n";
    case "callout":
      return `(${node.number})`;
    case "code":
      return node.lines.map((line) => line.text).join("\n");
    case "tableRow":
      return node.children.map(nodeText).join("\t");
    case "tableCell":
    case "definition":
      return joinNonEmpty([node.children.map(nodeText).join(""), blocksText(node.blocks ?? [], "\n")], "\n");
    case "list":
    case "listItem":
    case "definitionList":
    case "table":
    case "author":
      return blocksText(node.children, "\n");
    case "quote":
    case "figure":
    case "group":
    case "note":
    case "footnote":
      return blocksText(node.children);
    default:
      if ("children" in node) return node.children.map(nodeText).join("");
      return "value" in node ? node.value : "";
  }
}
