import type { Deck } from "./deck.ts";
import type { Code, Node, NodeOf, Section } from "./nodes.ts";

export type NodeTree = Deck | Node | readonly Node[];

function isList(tree: NodeTree): tree is readonly Node[] {
  return Array.isArray(tree);
}

/** Returns the lists of nodes directly under a node, in reading order. Speaker notes are left out. */
export function childLists(node: Deck | Node): Node[][] {
  if (node.type === "deck") {
    const { title, subtitle, summary, authors } = node.header;
    return [title, subtitle, summary, authors, node.children, node.footnotes];
  }
  if (node.type === "section") return [node.title, node.children];
  if ("blocks" in node && node.blocks) return [node.children, node.blocks];
  return "children" in node ? [node.children] : [];
}

/** Visits every node except speaker notes, parents first. Return `false` to skip a node's children. */
export function walk(tree: NodeTree, visit: (node: Node) => unknown): void {
  for (const list of topLists(tree)) walkList(list, visit, true);
}

/** Does the same as `walk`, but does not enter paragraphs or the titles of sections, where most nodes are. */
export function walkBlocks(tree: NodeTree, visit: (node: Node) => unknown): void {
  for (const list of topLists(tree)) walkList(list, visit, false);
}

function topLists(tree: NodeTree): (readonly Node[])[] {
  return isList(tree) ? [tree] : tree.type === "deck" ? childLists(tree) : [[tree]];
}

/** Avoids `childLists` and its allocations, because rendering one page takes several walks. */
function walkList(nodes: readonly Node[], visit: (node: Node) => unknown, entersText: boolean): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (visit(node) === false) continue;
    const { type } = node;
    if (type === "text" || type === "lineBreak" || (type === "paragraph" && !entersText)) continue;
    if (type === "section" && entersText) walkList(node.title, visit, entersText);
    const { children } = node as { children?: Node[] };
    if (children) walkList(children, visit, entersText);
    if ((type === "tableCell" || type === "definition") && node.blocks) walkList(node.blocks, visit, entersText);
  }
}

/** These are the most looked-for types that never stand in text. */
const blockTypes: readonly Node["type"][] = ["code", "section", "contents", "group", "heading", "list"];

export function findAll<Type extends Node["type"]>(tree: NodeTree, type: Type): NodeOf<Type>[] {
  const found: NodeOf<Type>[] = [];
  (blockTypes.includes(type) ? walkBlocks : walk)(tree, (node) => {
    if (node.type === type) found.push(node as NodeOf<Type>);
  });
  return found;
}

/** Maps each snippet that comes from an included document to the path of that document. */
export function findIncludedCode(deck: Deck): Map<Code, string> {
  const parts = [...findAll(deck, "section"), ...deck.footnotes].filter(({ file }) => file);
  // An inner section comes after the one around it, and so has the last word.
  return new Map(parts.flatMap((part) => findAll(part, "code").map((code) => [code, part.file ?? ""] as const)));
}

export function subsections(parent: Deck | Section): Section[] {
  return parent.children.filter((child) => child.type === "section");
}

/** Turns a node into another in place. It serves nodes that can be resolved only once the whole document is parsed. */
export function replaceNode(node: Node, replacement: Node): void {
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  Object.assign(node, replacement);
}
