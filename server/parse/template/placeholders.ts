import type { Block, Node } from "../../deck/nodes.ts";
import { childLists } from "../../deck/walk.ts";

/** Holds the block that a template call produced, and the call's source text. */
export interface CallResult {
  callText: string;
  block: Block;
}

const placeholder = /<!--\uE000(\d+)-->/g;
const blockContainers = new Set<Node["type"]>(["quote", "listItem", "group", "figure"]);

/**
 * Returns an HTML comment that stands for a call while the Markdown is parsed. Its private-use character sets it apart
 * from the author's own comments.
 */
export function createPlaceholder(index: number): string {
  return `<!--\uE000${index}-->`;
}

/** Replaces placeholders with the results of their calls. A result that cannot be inline follows its line's block. */
export class PlaceholderResolver {
  private readonly results: CallResult[];
  private readonly unused: Set<CallResult>;
  private deferred: Block[] = [];

  constructor(results: CallResult[]) {
    this.results = results;
    this.unused = new Set(results);
  }

  resolve(blocks: Block[]): Block[] {
    this.resolveList(blocks, true);
    return [...blocks, ...Array.from(this.unused, ({ block }) => block)];
  }

  private resolveList(siblings: Node[], areBlocks: boolean): void {
    const resolved = siblings.splice(0).flatMap((node): Node[] => {
      const nodes = this.replace(node, areBlocks);
      return areBlocks ? [...nodes, ...this.deferred.splice(0)] : nodes;
    });
    for (const node of resolved) siblings.push(node);
  }

  private replace(node: Node, areBlocks: boolean): Node[] {
    if (node.type === "html") {
      return node.value.split(placeholder).flatMap((value, index): Node[] => {
        if (index % 2) return this.takeResult(value, areBlocks);
        return value.trim() ? [{ ...node, value }] : [];
      });
    }
    for (const list of childLists(node)) this.resolveList(list, blockContainers.has(node.type));
    if (node.type === "code") for (const line of node.lines) line.text = this.restore(line.text);
    else if ("value" in node) node.value = this.restore(node.value);
    return [node];
  }

  private takeResult(index: string, asBlock: boolean): Node[] {
    const result = this.results[Number(index)];
    if (!result || !this.unused.delete(result)) return [];
    const { block } = result;
    if (asBlock || block.type === "problem") return [block];
    if (block.type === "figure") return block.children;
    this.deferred.push(block);
    return [];
  }

  /** Restores a call's source text where its placeholder ended up inside code. */
  private restore(text: string): string {
    return text.replace(placeholder, (_, index: string) => {
      const result = this.results[Number(index)];
      if (result && this.unused.delete(result)) this.deferred.push(result.block);
      return result?.callText ?? "";
    });
  }
}
