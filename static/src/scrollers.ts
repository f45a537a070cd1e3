import { queryAll } from "./dom.ts";
import type { Emitter } from "./emitter.ts";
import { onFontLoaded } from "./fonts.ts";

/** Lets the keyboard reach what scrolls sideways, which Safari does not do by itself. */
export function makeScrollersFocusable(root: HTMLElement, rewritten: Pick<Emitter<unknown>, "listen">): void {
  const mark = () => {
    if (document.documentElement.matches(".stage")) return;
    const boxes = queryAll(root, "pre, table, .table, .result-table, .formula.display, .diagram, .content");
    for (const box of boxes.filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)) box.tabIndex = 0;
  };
  new ResizeObserver(mark).observe(root);
  onFontLoaded(mark);
  rewritten.listen(mark);
}
