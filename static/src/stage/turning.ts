import type { Bus } from "../sync/bus.ts";
import { contentOf } from "./fit.ts";
import type { Show } from "./show.ts";
import { isOn } from "./state.ts";

/** How much of a scrolling slide one key moves. The rest stays in sight. */
const PAGE_SHARE = 0.85;

const rangeOf = ({ scrollHeight, clientHeight }: HTMLElement) => scrollHeight - clientHeight;

/** Forward and back. A clicker has no wheel, so these go through a slide that scrolls before they leave it. */
export class Turning {
  private readonly show: Show;
  private readonly bus: Bus;
  private toldTop = 0;

  constructor(show: Show, bus: Bus) {
    this.show = show;
    this.bus = bus;
    bus.on("scroll", ({ share }) => {
      const content = contentOf(show.current);
      content.scrollTop = share * rangeOf(content);
      this.toldTop = content.scrollTop;
    });
    show.moved.listen((isOtherSlide) => {
      if (isOtherSlide) contentOf(show.current).scrollTop = this.toldTop = 0;
    });
    show.root.addEventListener("scroll", () => this.tellScroll(), true);
  }

  turn(direction: 1 | -1): void {
    if (isOn("blackout")) return this.bus.act({ kind: "blackout", on: false });
    if (isOn("zoomed")) return this.bus.act({ kind: "zoom", area: null });
    const target = direction > 0 ? this.show.following : this.show.preceding;
    const leavesSlide = target?.slide !== this.show.position.slide;
    if (leavesSlide && this.scroll(direction)) return;
    if (target) this.show.go(target);
  }

  private scroll(direction: number): boolean {
    if (this.show.current.dataset.fit !== "scrolls") return false;
    const content = contentOf(this.show.current);
    const before = content.scrollTop;
    content.scrollTop += direction * PAGE_SHARE * content.clientHeight;
    return Math.abs(content.scrollTop - before) > 1;
  }

  private tellScroll(): void {
    const content = contentOf(this.show.current);
    if (content.scrollTop === this.toldTop || rangeOf(content) <= 0) return;
    this.toldTop = content.scrollTop;
    this.bus.tell({ kind: "scroll", share: content.scrollTop / rangeOf(content) });
  }
}
