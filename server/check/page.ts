import type { Deck } from "../deck/deck.ts";
import type { Node, NodeOf } from "../deck/nodes.ts";
import type { Range } from "../deck/range.ts";
import { type NodeTree, walk } from "../deck/walk.ts";
import { SourceText } from "../parse/text/source.ts";
import type { Input } from "../util/decode.ts";
import type { Place } from "./finding.ts";

/** A node, with the document whose text it comes from. */
export interface Part<Of extends Node = Node> extends Place {
  node: Of;
  inNote: boolean;
}

function collect(tree: NodeTree, file: string, inNote: boolean, parts: Part[]): void {
  walk(tree, (node) => {
    const from = (node.type === "section" || node.type === "footnote") && node.file;
    if (from && from !== file) {
      collect(node, from, inNote, parts);
      return false;
    }
    parts.push({ node, file, range: node.range, inNote });
    if (node.type === "section") collect(node.notes, file, true, parts);
    return true;
  });
}

/** A deck as rules look at it: all its nodes in a row, notes and included ones too, and the text behind each. */
export class Page {
  readonly deck: Deck;
  readonly parts: Part[] = [];
  private readonly read: (path: string) => Input;
  private readonly sources = new Map<string, SourceText>();

  constructor(deck: Deck, read: (path: string) => Input) {
    this.deck = deck;
    this.read = read;
    collect(deck, deck.file, false, this.parts);
    collect(deck.notes, deck.file, true, this.parts);
  }

  all<Type extends Node["type"]>(...types: Type[]): Part<NodeOf<Type>>[] {
    return this.parts.filter((part): part is Part<NodeOf<Type>> => types.includes(part.node.type as Type));
  }

  source(file: string): SourceText {
    const source = this.sources.get(file) ?? new SourceText(this.read(file));
    this.sources.set(file, source);
    return source;
  }

  textAt({ file, range }: Place): string {
    const source = this.source(file);
    return source.text.slice(source.indexAt(range.start), source.indexAt(range.end));
  }

  /** A whole line, counted from 1. */
  line(file: string, line: number): Place {
    const source = this.source(file);
    const start = source.indexAt({ line, column: 1, offset: 0 });
    const end = source.text.indexOf("\n", start);
    return { file, range: source.range(start, end < 0 ? source.text.length : end) };
  }

  /** The whole lines that a place touches. */
  lines({ file, range: { start, end } }: Place): Place[] {
    return Array.from({ length: end.line - start.line + 1 }, (_, index) => this.line(file, start.line + index));
  }

  /** Where the pattern first matches within a place, or else the first line of that place. */
  find(place: Place, pattern: RegExp): Place {
    const found = pattern.exec(this.textAt(place));
    return found ? this.within(place, found.index, found[0].length) : this.line(place.file, place.range.start.line);
  }

  /** A stretch of `textAt(place)`. */
  within({ file, range }: Place, index: number, length: number): Place {
    const source = this.source(file);
    const start = source.indexAt(range.start) + index;
    return { file, range: source.range(start, start + length) };
  }
}

export function holds({ start, end }: Range, { line, column }: { line: number; column: number }): boolean {
  return (line - start.line || column - start.column) >= 0 && (line - end.line || column - end.column) <= 0;
}
