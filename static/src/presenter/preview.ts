import { create } from "../dom.ts";
import { onFontLoaded } from "../fonts.ts";
import { cloneSlide } from "../stage/clone-slide.ts";
import { keepScaled, type StageLayout } from "../stage/layout.ts";
import { scrollToStep } from "../stage/slide-scroll.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { showStep } from "../stage/steps.ts";

/** Creates the preview of the next step or slide. */
export function createPreview(slideshow: Slideshow, layout: StageLayout): HTMLElement {
  const label = create("h2", { class: "label" });
  const frame = create("div", { class: "slides", inert: true });
  keepScaled(frame);
  const draw = () => {
    const next = slideshow.nextPosition;
    const slide = next && slideshow.slides[next.slide];
    label.textContent = slide === slideshow.current ? "Next step" : "Next slide";
    frame.style.removeProperty("--around");
    if (!slide) return frame.replaceChildren(create("p", { class: "end" }, "The end"));
    layout.ensureFitted(slide);
    const copy = cloneSlide(slide);
    showStep(copy, next.step);
    frame.style.counterReset = `slide ${next.slide}`;
    frame.replaceChildren(copy);
    scrollToStep(copy, next.step);
    frame.style.setProperty("--around", getComputedStyle(copy).backgroundColor);
  };
  slideshow.moved.listen(draw);
  onFontLoaded(draw);
  slideshow.root.addEventListener("load", draw, true);
  draw();
  return create("section", { class: "preview", "aria-label": "Next" }, label, frame);
}
