import type { StageBus } from "../sync/bus.ts";
import { contentOf } from "./fit.ts";
import type { Slideshow } from "./slideshow.ts";
import { isOn } from "./state.ts";

/** The fraction of a scrolling slide's height that one key press moves. */
const SCROLL_FRACTION = 0.85;

const scrollRange = ({ scrollHeight, clientHeight }: HTMLElement) => scrollHeight - clientHeight;

/** Goes forward and back. A clicker has no wheel, so this scrolls through an overfull slide before leaving it. */
export class SlideNavigation {
  private readonly slideshow: Slideshow;
  private readonly bus: StageBus;
  private syncedTop = 0;

  constructor(slideshow: Slideshow, bus: StageBus) {
    this.slideshow = slideshow;
    this.bus = bus;
    bus.on("scroll", ({ share }) => {
      const content = contentOf(slideshow.current);
      content.scrollTop = share * scrollRange(content);
      this.syncedTop = content.scrollTop;
    });
    slideshow.moved.listen((isOtherSlide) => {
      if (isOtherSlide) contentOf(slideshow.current).scrollTop = this.syncedTop = 0;
    });
    slideshow.root.addEventListener("scroll", () => this.broadcastScroll(), true);
  }

  move(direction: 1 | -1): void {
    if (isOn("blackout")) return this.bus.dispatch({ kind: "blackout", on: false });
    if (isOn("zoomed")) return this.bus.dispatch({ kind: "zoom", area: null });
    const target = direction > 0 ? this.slideshow.nextPosition : this.slideshow.previousPosition;
    const leavesSlide = target?.slide !== this.slideshow.position.slide;
    if (leavesSlide && this.scroll(direction)) return;
    if (target) this.slideshow.go(target);
  }

  private scroll(direction: number): boolean {
    if (this.slideshow.current.dataset.fit !== "scrolls") return false;
    const content = contentOf(this.slideshow.current);
    const before = content.scrollTop;
    content.scrollTop += direction * SCROLL_FRACTION * content.clientHeight;
    return Math.abs(content.scrollTop - before) > 1;
  }

  private broadcastScroll(): void {
    const content = contentOf(this.slideshow.current);
    if (content.scrollTop === this.syncedTop || scrollRange(content) <= 0) return;
    this.syncedTop = content.scrollTop;
    this.bus.broadcast({ kind: "scroll", share: content.scrollTop / scrollRange(content) });
  }
}
