import { element } from "../html/elements.ts";
import type { RenderContext } from "./context.ts";

/** Numbers footnotes as they are first used, and lists those used since the last list. */
export class Footnotes {
  private readonly context: RenderContext;
  private readonly numbers = new Map<string, number>();
  private readonly waiting = new Set<string>();

  constructor(context: RenderContext) {
    this.context = context;
  }

  mark(label: string): string {
    const isFirst = !this.numbers.has(label);
    const number = this.numbers.get(label) ?? this.numbers.size + 1;
    this.numbers.set(label, number);
    this.waiting.add(label);
    // On a slide the footnote is in sight, so there is nowhere to go.
    const link = { href: `#footnote-${number}`, id: isFirst ? `footnote-mark-${number}` : undefined };
    return element("sup", { class: "footnote-mark" }, this.linked ? element("a", link, `${number}`) : `${number}`);
  }

  list(): string {
    const items: [number, string][] = [];
    // A footnote may use another, which then joins the set while it is read.
    for (const label of this.waiting) {
      const value = this.numbers.get(label) ?? 0;
      const footnote = this.context.deck.footnotes.find((candidate) => candidate.label === label);
      const text = this.context.contained(() => (footnote ? this.context.node(footnote) : ""));
      const back = {
        class: "back",
        href: `#footnote-mark-${value}`,
        "data-ui": true,
        "aria-label": "Back to the text",
      };
      const id = this.linked ? `footnote-${value}` : undefined;
      items.push([value, element("li", { value, id }, text + (this.linked ? element("a", back, "↑") : ""))]);
    }
    this.waiting.clear();
    const inOrder = items.sort(([a], [b]) => a - b).map(([, item]) => item);
    return items.length > 0 ? element("ol", { class: "footnotes" }, inOrder.join("")) : "";
  }

  private get linked(): boolean {
    return this.context.options.layout === "article";
  }
}
