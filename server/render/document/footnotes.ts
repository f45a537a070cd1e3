import { element } from "../html/elements.ts";
import type { RenderContext } from "./context.ts";

/** Numbers footnotes in the order of their first use, and renders their markers and lists. */
export class FootnoteRenderer {
  private readonly context: RenderContext;
  private readonly numbers = new Map<string, number>();
  private readonly unlisted = new Set<string>();

  constructor(context: RenderContext) {
    this.context = context;
  }

  markerHtml(label: string): string {
    const isFirst = !this.numbers.has(label);
    const number = this.numbers.get(label) ?? this.numbers.size + 1;
    this.numbers.set(label, number);
    this.unlisted.add(label);
    // The marker is a link only in an article, since a slide shows its own footnotes.
    const link = { href: `#footnote-${number}`, id: isFirst ? `footnote-mark-${number}` : undefined };
    return element("sup", { class: "footnote-mark" }, this.isLinked ? element("a", link, `${number}`) : `${number}`);
  }

  /** Renders the footnotes that were used since the last call. */
  listHtml(): string {
    const items: [number, string][] = [];
    // A footnote may refer to another, which is then added to the set during this loop.
    for (const label of this.unlisted) {
      const value = this.numbers.get(label) ?? 0;
      const footnote = this.context.deck.footnotes.find((candidate) => candidate.label === label);
      const text = this.context.balanceHtml(() => (footnote ? this.context.node(footnote) : ""));
      const back = {
        class: "back",
        href: `#footnote-mark-${value}`,
        "data-ui": true,
        "aria-label": "Back to the text",
      };
      const id = this.isLinked ? `footnote-${value}` : undefined;
      items.push([value, element("li", { value, id }, text + (this.isLinked ? element("a", back, "↑") : ""))]);
    }
    this.unlisted.clear();
    const sorted = items.sort(([a], [b]) => a - b).map(([, item]) => item);
    return items.length > 0 ? element("ol", { class: "footnotes" }, sorted.join("")) : "";
  }

  private get isLinked(): boolean {
    return this.context.options.layout === "article";
  }
}
