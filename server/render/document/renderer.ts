import type { Deck } from "../../deck/deck.ts";
import { type Diagnostic, DocumentError } from "../../deck/diagnostics.ts";
import type { Code, Diagram, Formula, Node } from "../../deck/nodes.ts";
import { findAll, walk } from "../../deck/walk.ts";
import { blockRenderers } from "./blocks.ts";
import type { NodeRenderers, RenderContext, RenderOptions } from "./context.ts";
import { Footnotes } from "./footnotes.ts";
import { inlineRenderers } from "./inlines.ts";
import { problemHtml } from "./problem.ts";
import { joinUnspacedLines } from "./soft-breaks.ts";

/** As much work as so many characters of text. A diagram's counts before it is drawn, since a library may have to load. */
const work = { diagram: 150_000, formula: 1000, line: 40 };

const renderers: NodeRenderers<Node> = { ...inlineRenderers, ...blockRenderers };

/** One pass from the nodes of a deck to HTML. What is slow or loads a library is done first, by `prepare`. */
export class DeckRenderer implements RenderContext {
  readonly deck: Deck;
  readonly options: RenderOptions;
  readonly footnotes: Footnotes;
  /** Mistakes that only rendering finds, such as a bad formula. */
  readonly diagnostics: Diagnostic[] = [];
  readonly highlighted = new Map<Code, string[]>();
  readonly drawn = new Map<Formula | Diagram, string>();
  private balancer: ((html: string) => string) | undefined;
  private readonly rawHtml: Node[] = [];
  private hasReferenceList: boolean | undefined;

  constructor(deck: Deck, options: RenderOptions) {
    this.deck = deck;
    this.options = options;
    this.footnotes = new Footnotes(this);
  }

  get listsReferences(): boolean {
    this.hasReferenceList ??= findAll(this.deck, "group").some(({ role }) => role === "references");
    return this.hasReferenceList;
  }

  /** Call it for all nodes that will be rendered. */
  async prepare(nodes: readonly Node[], file = this.deck.file): Promise<this> {
    const isIncluded = (node: Node): node is Node & { file: string } =>
      (node.type === "section" || node.type === "footnote") && node.file !== undefined && node.file !== file;
    const found: Node[] = [];
    walk(nodes, (node) => {
      found.push(node);
      return !isIncluded(node);
    });
    for (const node of found) {
      if (isIncluded(node)) await this.prepare([node], node.file);
      else if (node.type === "html") this.balancer ??= (await import("../html/balance.ts")).balance;
      else if (node.type === "code") await this.highlight(node);
      else if (node.type === "formula" || node.type === "diagram") await this.draw(node, file);
    }
    return this;
  }

  node(node: Node): string {
    if (node.type === "html") this.rawHtml.push(node);
    const render = renderers[node.type] as (node: Node, context: RenderContext) => string;
    return render(node, this);
  }

  inline(nodes: readonly Node[]): string {
    return joinUnspacedLines(nodes.map((node) => this.node(node)).join(""));
  }

  blocks(nodes: readonly Node[]): string {
    return nodes.map((node) => this.node(node)).join("\n");
  }

  contained(render: () => string): string {
    const before = this.rawHtml.length;
    const html = render();
    const first = this.rawHtml[before];
    try {
      return this.balancer && first ? this.balancer(html) : html;
    } catch (error) {
      return this.problem(error, first ?? this.deck, this.deck.file);
    }
  }

  private async highlight(code: Code): Promise<void> {
    const language = code.language ?? (code.program === undefined ? undefined : "go");
    if (!language) return;
    const lines = await (await import("./highlight.ts")).highlightLines(code.lines, language);
    if (!lines) return;
    this.highlighted.set(code, lines);
    this.options.onProgress?.(lines.length * work.line);
  }

  private async draw(node: Formula | Diagram, file: string): Promise<void> {
    this.options.onProgress?.(work[node.type]);
    try {
      const markup =
        node.type === "formula"
          ? (await import("./formula.ts")).formulaHtml(node)
          : await (await import("./diagram.ts")).diagramHtml(node);
      this.drawn.set(node, markup);
    } catch (error) {
      this.drawn.set(node, this.problem(error, node, file));
    }
  }

  private problem(error: unknown, { range }: Node | Deck, file: string): string {
    if (!(error instanceof DocumentError)) throw error;
    const { diagnostic } = error.at(file, range);
    this.diagnostics.push(diagnostic);
    return problemHtml(diagnostic);
  }
}
