import type { StageBus } from "../sync/bus.ts";
import { contentOf } from "./fit.ts";
import { scrollToStep, scrollWithinStep } from "./slide-scroll.ts";
import type { Slideshow } from "./slideshow.ts";
import { isOn } from "./state.ts";

const scrollRange = ({ scrollHeight, clientHeight }: HTMLElement) => scrollHeight - clientHeight;

/** Goes forward and back. A clicker has no wheel, so this scrolls through each step of an overfull slide. */
export class SlideNavigation {
  private readonly slideshow: Slideshow;
  private readonly bus: StageBus;
  private syncedTop = 0;
  private shownStep = 0;

  constructor(slideshow: Slideshow, bus: StageBus) {
    this.slideshow = slideshow;
    this.bus = bus;
    bus.on("scroll", ({ share }) => {
      const content = contentOf(slideshow.current);
      content.scrollTop = share * scrollRange(content);
      this.syncedTop = content.scrollTop;
    });
    slideshow.moved.listen((isOtherSlide) => this.showStep(isOtherSlide));
    // Every window scrolls to a step by itself. The one that chose it also says so, for windows that join later.
    slideshow.navigated.listen(() => {
      this.syncedTop = Number.NaN;
    });
    slideshow.root.addEventListener("scroll", () => this.broadcastScroll(), true);
  }

  move(direction: 1 | -1): void {
    if (isOn("blackout")) return this.bus.dispatch({ kind: "blackout", on: false });
    if (isOn("zoomed")) return this.bus.dispatch({ kind: "zoom", area: null });
    const target = direction > 0 ? this.slideshow.nextPosition : this.slideshow.previousPosition;
    if (scrollWithinStep(this.slideshow.current, this.slideshow.position.step, direction)) return;
    if (target) this.slideshow.go(target);
  }

  private showStep(isOtherSlide: boolean): void {
    const { current, position } = this.slideshow;
    if (!isOtherSlide && position.step === this.shownStep) return;
    if (isOtherSlide) contentOf(current).scrollTop = 0;
    if (isOn("stage")) scrollToStep(current, position.step, !isOtherSlide && position.step < this.shownStep);
    this.shownStep = position.step;
    this.syncedTop = contentOf(current).scrollTop;
  }

  private broadcastScroll(): void {
    const content = contentOf(this.slideshow.current);
    if (content.scrollTop === this.syncedTop || scrollRange(content) <= 0) return;
    this.syncedTop = content.scrollTop;
    this.bus.broadcast({ kind: "scroll", share: content.scrollTop / scrollRange(content) });
  }
}
