import type { Block, Node } from "../../deck/nodes.ts";
import { childLists } from "../../deck/walk.ts";

/** What a call made. */
export interface Made {
  written: string;
  block: Block;
}

const placeholder = /<!--\uE000(\d+)-->/g;
const holdsBlocks = new Set<Node["type"]>(["quote", "listItem", "group", "figure"]);

/** A comment holds a call's place while the Markdown is read. Its private-use character tells it from an author's. */
export function placeholderFor(index: number): string {
  return `<!--\uE000${index}-->`;
}

/** Puts what calls made where their placeholders are. What cannot stand within a line follows that line's block. */
export class Placer {
  private readonly made: Made[];
  private readonly unplaced: Set<Made>;
  private deferred: Block[] = [];

  constructor(made: Made[]) {
    this.made = made;
    this.unplaced = new Set(made);
  }

  finish(blocks: Block[]): Block[] {
    this.fill(blocks, true);
    return [...blocks, ...Array.from(this.unplaced, ({ block }) => block)];
  }

  private fill(siblings: Node[], areBlocks: boolean): void {
    const filled = siblings.splice(0).flatMap((node): Node[] => {
      const nodes = this.replace(node, areBlocks);
      return areBlocks ? [...nodes, ...this.deferred.splice(0)] : nodes;
    });
    for (const node of filled) siblings.push(node);
  }

  private replace(node: Node, areBlocks: boolean): Node[] {
    if (node.type === "html") {
      return node.value.split(placeholder).flatMap((value, index): Node[] => {
        if (index % 2) return this.take(value, areBlocks);
        return value.trim() ? [{ ...node, value }] : [];
      });
    }
    for (const list of childLists(node)) this.fill(list, holdsBlocks.has(node.type));
    if (node.type === "code") for (const line of node.lines) line.text = this.restore(line.text);
    else if ("value" in node) node.value = this.restore(node.value);
    return [node];
  }

  private take(index: string, asBlock: boolean): Node[] {
    const made = this.made[Number(index)];
    if (!made || !this.unplaced.delete(made)) return [];
    const { block } = made;
    if (asBlock || block.type === "problem") return [block];
    if (block.type === "figure") return block.children;
    this.deferred.push(block);
    return [];
  }

  /** In code a call stays as it was written. */
  private restore(text: string): string {
    return text.replace(placeholder, (_, index: string) => {
      const made = this.made[Number(index)];
      if (made && this.unplaced.delete(made)) this.deferred.push(made.block);
      return made?.written ?? "";
    });
  }
}
