import type { Block, Figure, Node, ParagraphNode } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { joinRanges } from "../../deck/range.ts";
import { childLists, findAll, walk } from "../../deck/walk.ts";
import type { ParseContext } from "../context.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { removePrefix } from "../markdown/prefix.ts";

/** Returns the word that must start this block's caption and the figure's content, if the block can have a caption. */
function findCaptionTarget(node: Node, isLong: boolean): { prefix: string; content: Figure["children"] } | undefined {
  if (node.type === "table") return { prefix: "Table", content: [node] };
  if (node.type === "quote") return { prefix: "Quote", content: [node] };
  if (node.type === "code" || node.type === "diagram") return { prefix: "Figure", content: [node] };
  // The figure keeps its number and its id while its file is missing, so that one mistake gives one message.
  if (node.type === "problem" && isLong) return { prefix: "Figure", content: [node] };
  if (node.type === "image") return { prefix: "Figure", content: [node] };
  if (
    (node.type === "figure" && node.children[0]?.type !== "image") ||
    (node.type === "figure" && node.children.length > 1)
  ) {
    // Only a figure that was written as one is still without its caption here.
    return node.children.at(-1)?.type === "caption" ? undefined : { prefix: "Figure", content: node.children };
  }
  const images = node.type === "paragraph" || node.type === "figure" ? node.children : [];
  const [image] = images;
  return images.length === 1 && image?.type === "image" ? { prefix: "Figure", content: [image] } : undefined;
}

/** A caption may end with `{#id}`, which names the whole figure. */
function moveIdToFigure({ children }: Pick<ParagraphNode, "children">, figure: Figure): void {
  const last = children.at(-1);
  const match = last?.type === "text" ? /\{#([^\s{}]+)\}$/.exec(last.value) : undefined;
  if (!match?.[1] || last?.type !== "text") return;
  last.value = last.value.slice(0, match.index).trimEnd();
  figure.attributes = { id: match[1] };
}

/** For mmark, a rule directly under a quotation is still part of it, so the line after that can name its source. */
function absorbRule(siblings: Node[], index: number): boolean {
  const [quote, rule, line] = [siblings[index - 2], siblings[index - 1], siblings[index]];
  if (quote?.type !== "quote" || rule?.type !== "rule" || line?.type !== "paragraph") return false;
  if (rule.range.start.line > quote.range.end.line + 1 || !inlineText(line.children).startsWith("Quote: "))
    return false;
  quote.range = joinRanges(quote.range, rule.range);
  siblings.splice(index - 1, 1);
  return true;
}

function attachCaptions(siblings: Node[], context: ParseContext): void {
  for (let index = siblings.length - 1; index > 0; index--) {
    if (context.long && absorbRule(siblings, index)) index--;
    const [block, line] = [siblings[index - 1], siblings[index]];
    if (!block || line?.type !== "paragraph" || line.range.start.line > block.range.end.line + 2) continue;
    const target = findCaptionTarget(block, context.long !== undefined);
    // Drafts often call a table that is drawn in a listing a table, and the reverse.
    const prefix = context.long && target?.prefix !== "Quote" ? "(?:Figure|Table)" : target?.prefix;
    if (!target || !removePrefix(line, new RegExp(`^${prefix}: +`), context)) continue;
    const caption: Block = { ...line, type: "caption" };
    const range = joinRanges(block.range, line.range);
    const figure: Figure = { type: "figure", children: [...target.content, caption], range };
    if (context.kind === "article") moveIdToFigure(line, figure);
    siblings.splice(index - 1, 2, figure);
  }
}

/** In a long document, a `.caption` makes a figure of the block above it too, so that it gets a number. */
function attachCaptionCommands(blocks: Block[]): void {
  for (let index = blocks.length - 1; index > 0; index--) {
    const [block, caption] = [blocks[index - 1], blocks[index]];
    if (!block || caption?.type !== "caption") continue;
    const target = findCaptionTarget(block, true);
    if (!target) continue;
    const range = joinRanges(block.range, caption.range);
    const figure: Figure = { type: "figure", children: [...target.content, caption], range };
    moveIdToFigure(caption, figure);
    blocks.splice(index - 1, 2, figure);
  }
}

/** Makes a `Table: `, `Figure: ` or `Quote: ` line the caption of the block above it. */
export const captions: SyntaxExtension = {
  name: "captions",
  trigger: /e: (?<=^\s*(?:[AF]?> +)?(?:Table|Figure|Quote): )|^\.caption /m,
  setup: (context) => ({
    breaksBefore: (line, previous) =>
      (line.startsWith("Table: ") && previous.includes("|")) ||
      (line.startsWith("Quote: ") && previous.startsWith(">")) ||
      (line.startsWith("Figure: ") && previous.startsWith("![")),
    transform(deck) {
      for (const { children } of context.long ? [deck, ...findAll(deck, "section")] : [])
        attachCaptionCommands(children);
      attachCaptions(deck.children, context);
      walk(deck, (node) => {
        for (const siblings of childLists(node)) attachCaptions(siblings, context);
      });
    },
  }),
};
