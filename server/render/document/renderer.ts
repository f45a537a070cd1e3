import type { Deck } from "../../deck/deck.ts";
import { type Diagnostic, DocumentError } from "../../deck/diagnostics.ts";
import type { Code, Diagram, Formula, Node } from "../../deck/nodes.ts";
import { findAll, walk } from "../../deck/walk.ts";
import { escapeHtml } from "../html/elements.ts";
import { blockRenderers } from "./blocks.ts";
import { highlightCode } from "./code.ts";
import type { HighlightedLine, NodeRenderers, RenderContext, RenderOptions } from "./context.ts";
import { diagnosticHtml } from "./diagnostic.ts";
import { FootnoteRenderer } from "./footnotes.ts";
import { inlineRenderers } from "./inlines.ts";
import { joinUnspacedLines } from "./soft-breaks.ts";

/**
 * The cost of each item for `onProgress`, in characters of ordinary text. A diagram is counted before it is drawn,
 * since its library may have to load.
 */
const workInCharacters = { diagram: 150_000, formula: 1000, line: 40 };

const renderers: NodeRenderers<Node> = { ...inlineRenderers, ...blockRenderers };

/**
 * Renders the nodes of a deck as HTML. `prepare` does the slow and asynchronous work first, so the rest is synchronous.
 */
export class DeckRenderer implements RenderContext {
  readonly deck: Deck;
  readonly options: RenderOptions;
  readonly footnotes: FootnoteRenderer;
  /** The errors that only rendering finds, such as a bad formula. */
  readonly diagnostics: Diagnostic[] = [];
  readonly highlighted = new Map<Code, HighlightedLine[]>();
  readonly prerendered = new Map<Formula | Diagram, string>();
  private balancer: ((html: string) => string) | undefined;
  private readonly rawHtml: Node[] = [];
  private hasReferenceList: boolean | undefined;

  constructor(deck: Deck, options: RenderOptions) {
    this.deck = deck;
    this.options = options;
    this.footnotes = new FootnoteRenderer(this);
  }

  get listsReferences(): boolean {
    this.hasReferenceList ??= findAll(this.deck, "group").some(({ role }) => role === "references");
    return this.hasReferenceList;
  }

  /** Highlights code, and renders formulas and diagrams. Call it first with all the nodes that will be rendered. */
  async prepare(nodes: readonly Node[], file = this.deck.file): Promise<this> {
    const isIncluded = (node: Node): node is Node & { file: string } =>
      (node.type === "section" || node.type === "footnote") && node.file !== undefined && node.file !== file;
    const found: Node[] = [];
    walk(nodes, (node) => {
      const { type } = node;
      if (type === "html" || type === "code" || type === "formula" || type === "diagram") found.push(node);
      if (!isIncluded(node)) return true;
      found.push(node);
      return false;
    });
    for (const node of found) {
      if (isIncluded(node)) await this.prepare([node], node.file);
      else if (node.type === "html") this.balancer ??= (await import("../html/balance.ts")).balance;
      else if (node.type === "code") await this.highlight(node);
      else if (node.type === "formula" || node.type === "diagram") await this.prerender(node, file);
    }
    return this;
  }

  node(node: Node): string {
    if (node.type === "html") this.rawHtml.push(node);
    const render = renderers[node.type] as (node: Node, context: RenderContext) => string;
    return render(node, this);
  }

  inline(nodes: readonly Node[]): string {
    let html = "";
    for (const node of nodes) html += node.type === "text" ? escapeHtml(node.value) : this.node(node);
    return joinUnspacedLines(html);
  }

  blocks(nodes: readonly Node[]): string {
    let html: string | undefined;
    for (const node of nodes) html = html === undefined ? this.node(node) : `${html}\n${this.node(node)}`;
    return html ?? "";
  }

  balanceHtml(render: () => string): string {
    const before = this.rawHtml.length;
    const html = render();
    const first = this.rawHtml[before];
    try {
      return this.balancer && first ? this.balancer(html) : html;
    } catch (error) {
      return this.reportError(error, first ?? this.deck, this.deck.file);
    }
  }

  private async highlight(code: Code): Promise<void> {
    const lines = await highlightCode(code);
    if (!lines) return;
    this.highlighted.set(code, lines);
    this.options.onProgress?.(lines.length * workInCharacters.line);
  }

  private async prerender(node: Formula | Diagram, file: string): Promise<void> {
    this.options.onProgress?.(workInCharacters[node.type]);
    try {
      const markup =
        node.type === "formula"
          ? (await import("./formula.ts")).formulaHtml(node)
          : await (await import("../figures/index.ts")).diagramHtml(node, this.deck);
      this.prerendered.set(node, markup);
    } catch (error) {
      this.prerendered.set(node, this.reportError(error, node, file));
    }
  }

  private reportError(error: unknown, { range }: Node | Deck, file: string): string {
    if (!(error instanceof DocumentError)) throw error;
    const { diagnostic } = error.at(file, range);
    this.diagnostics.push(diagnostic);
    return diagnosticHtml(diagnostic);
  }
}
