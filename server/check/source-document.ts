import type { Deck } from "../deck/deck.ts";
import type { Node, NodeOf } from "../deck/nodes.ts";
import { type NodeTree, walk } from "../deck/walk.ts";
import { SourceText } from "../parse/text/source.ts";
import type { Input } from "../util/decode.ts";
import type { FileRange } from "./file-range.ts";

/** A node, with the document whose text it comes from. */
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
    nodes.push({ node, file, range: node.range, inNote });
    if (node.type === "section") collectNodes(node.notes, file, true, nodes);
    return true;
  });
}

/** A deck as rules look at it: all its nodes in a row, notes and included ones too, and the text behind each. */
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

  /** A whole line, counted from 1. */
  lineRange(file: string, lineRange: number): FileRange {
    const source = this.sourceOf(file);
    const start = source.indexAt({ line: lineRange, column: 1, offset: 0 });
    const end = source.text.indexOf("\n", start);
    return { file, range: source.range(start, end < 0 ? source.text.length : end) };
  }

  /** The whole lines that a place touches. */
  lineRanges({ file, range: { start, end } }: FileRange): FileRange[] {
    return Array.from({ length: end.line - start.line + 1 }, (_, index) => this.lineRange(file, start.line + index));
  }

  /** Where the pattern first matches within a place, or else the first line of that place. */
  findMatch(location: FileRange, pattern: RegExp): FileRange {
    const match = pattern.exec(this.textAt(location));
    return match
      ? this.subrange(location, match.index, match[0].length)
      : this.lineRange(location.file, location.range.start.line);
  }

  /** A stretch of `textAt(place)`. */
  subrange({ file, range }: FileRange, index: number, length: number): FileRange {
    const source = this.sourceOf(file);
    const start = source.indexAt(range.start) + index;
    return { file, range: source.range(start, start + length) };
  }
}
