import { element } from "../html/elements.ts";
import type { RenderContext } from "./context.ts";

/** Numbers footnotes as they are first used, and lists those used since the last list. */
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
    // On a slide the footnote is in sight, so there is nowhere to go.
    const link = { href: `#footnote-${number}`, id: isFirst ? `footnote-mark-${number}` : undefined };
    return element("sup", { class: "footnote-mark" }, this.isLinked ? element("a", link, `${number}`) : `${number}`);
  }

  listHtml(): string {
    const items: [number, string][] = [];
    // A footnote may use another, which then joins the set while it is read.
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
