import type { Deck } from "../../deck/deck.ts";
import type { Code, Diagram, Formula, Node } from "../../deck/nodes.ts";

export interface RenderOptions {
  /** Slides keep the line breaks of legacy paragraphs, and have steps. */
  layout: "slides" | "article";
  /** Leaves the loading of frames and videos to the page's script. */
  defersMedia?: boolean;
  /** Marks `.play` snippets as runnable. */
  play: boolean;
  /** Puts the solutions of exercises into the page, since no presenter is there to reveal them. */
  isSelfStudy?: boolean;
  /** The recording of each snippet that has one, as JSON. */
  recordings?: ReadonlyMap<Code, string>;
  /** This is true when snippets run without a sandbox, so that the page can warn of it. */
  unconfined?: boolean;
  /** Reports work that was done, measured in characters of ordinary text. */
  onProgress?(characters: number): void;
}

export interface HighlightedLine {
  html: string;
  /** A line with a class gets an element that is as wide as the listing. */
  class?: string;
}

/** What the function that renders one kind of node can use. `DeckRenderer` provides it. */
export interface RenderContext {
  readonly deck: Deck;
  readonly options: RenderOptions;
  /** The HTML of each line of each highlighted code block. */
  readonly highlighted: ReadonlyMap<Code, HighlightedLine[]>;
  /** The HTML of each formula and diagram. */
  readonly prerendered: ReadonlyMap<Formula | Diagram, string>;
  /** This is true when the document has a `.references` list, to which citations can link. */
  readonly listsReferences: boolean;
  /** `markerHtml` returns the superscript number that refers to a footnote. */
  readonly footnotes: { markerHtml(label: string): string };
  node(node: Node): string;
  inline(nodes: readonly Node[]): string;
  blocks(nodes: readonly Node[]): string;
  /**
   * Calls `render`, and balances the tags of any raw HTML in the result, so that it cannot affect the rest of the page.
   */
  balanceHtml(render: () => string): string;
}

/** A table with one function for each type of node. */
export type NodeRenderers<Of extends Node> = {
  [Type in Of["type"]]: (node: Of & { type: Type }, context: RenderContext) => string;
};
