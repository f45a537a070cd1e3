import type { Deck } from "../deck/deck.ts";
import type { Node, NodeOf } from "../deck/nodes.ts";
import { type NodeTree, walk } from "../deck/walk.ts";
import { SourceText } from "../parse/text/source.ts";
import type { Input } from "../util/decode.ts";
import type { FileRange } from "./file-range.ts";

/** A node, with the file in which it is written. That differs from the deck's file for an included section. */
export interface LocatedNode<Of extends Node = Node> extends FileRange {
  node: Of;
  inNote: boolean;
}

function collectNodes(tree: NodeTree, file: string, inNote: boolean, nodes: LocatedNode[]): void {
  walk(tree, (node) => {
    const includedFile = (node.type === "section" || node.type === "footnote") && node.file;
    if (includedFile && includedFile !== file) {
      collectNodes(node, includedFile, inNote, nodes);
      return false;
    }
    nodes.push({ node, file: node.range.file ?? file, range: node.range, inNote });
    if (node.type === "section") collectNodes(node.notes, file, true, nodes);
    return true;
  });
}

/**
 * A deck together with its source text. It lists all nodes, even those in notes and included sections, so that a rule
 * can go through them and point at their text.
 */
export class SourceDocument {
  readonly deck: Deck;
  readonly nodes: LocatedNode[] = [];
  private readonly read: (path: string) => Input;
  private readonly sources = new Map<string, SourceText>();

  constructor(deck: Deck, read: (path: string) => Input) {
    this.deck = deck;
    this.read = read;
    collectNodes(deck, deck.file, false, this.nodes);
    collectNodes(deck.notes, deck.file, true, this.nodes);
  }

  nodesOfType<Type extends Node["type"]>(...types: Type[]): LocatedNode<NodeOf<Type>>[] {
    return this.nodes.filter((located): located is LocatedNode<NodeOf<Type>> =>
      types.includes(located.node.type as Type),
    );
  }

  sourceOf(file: string): SourceText {
    const source = this.sources.get(file) ?? new SourceText(this.read(file));
    this.sources.set(file, source);
    return source;
  }

  textAt({ file, range }: FileRange): string {
    const source = this.sourceOf(file);
    return source.text.slice(source.indexAt(range.start), source.indexAt(range.end));
  }

  /** Returns the range of a whole line. Lines count from 1. */
  lineRange(file: string, line: number): FileRange {
    const source = this.sourceOf(file);
    const start = source.indexAt({ line, column: 1, offset: 0 });
    const end = source.text.indexOf("\n", start);
    return { file, range: source.range(start, end < 0 ? source.text.length : end) };
  }

  /** Returns the range of each whole line that a location touches. */
  lineRanges({ file, range: { start, end } }: FileRange): FileRange[] {
    return Array.from({ length: end.line - start.line + 1 }, (_, index) => this.lineRange(file, start.line + index));
  }

  /** Returns the first match of a pattern within a location, or the location's first line if there is no match. */
  findMatch(location: FileRange, pattern: RegExp): FileRange {
    const match = pattern.exec(this.textAt(location));
    return match
      ? this.subrange(location, match.index, match[0].length)
      : this.lineRange(location.file, location.range.start.line);
  }

  /** Returns the range of a substring of `textAt(location)`. */
  subrange({ file, range }: FileRange, index: number, length: number): FileRange {
    const source = this.sourceOf(file);
    const start = source.indexAt(range.start) + index;
    return { file, range: source.range(start, start + length) };
  }
}
