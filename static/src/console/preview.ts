import { all, create } from "../dom.ts";
import { keepScaled, type Layout } from "../stage/layout.ts";
import type { Show } from "../stage/show.ts";
import { showStep } from "../stage/steps.ts";

/** A copy that does nothing: it loads no frame, plays no video and has no buttons. */
function stillOf(slide: HTMLElement): HTMLElement {
  const copy = slide.cloneNode(true) as HTMLElement;
  copy.removeAttribute("id");
  copy.classList.add("current");
  for (const part of all(copy, ".notes, button")) part.remove();
  for (const frame of all(copy, "iframe")) frame.removeAttribute("src");
  for (const player of all(copy, "video, audio")) player.removeAttribute("autoplay");
  return copy;
}

/** What the next key will bring. */
export function createPreview(show: Show, layout: Layout): HTMLElement {
  const label = create("h2", { class: "label" });
  const frame = create("div", { class: "slides", inert: true });
  keepScaled(frame);
  const draw = () => {
    const next = show.following;
    const slide = next && show.slides[next.slide];
    label.textContent = slide === show.current ? "Next step" : "Next slide";
    frame.style.removeProperty("--around");
    if (!slide) return frame.replaceChildren(create("p", { class: "end" }, "The end"));
    layout.ensure(slide);
    const still = stillOf(slide);
    showStep(still, next.step);
    frame.style.counterReset = `slide ${next.slide}`;
    frame.replaceChildren(still);
    frame.style.setProperty("--around", getComputedStyle(still).backgroundColor);
  };
  show.moved.listen(draw);
  document.fonts.addEventListener("loadingdone", draw);
  show.root.addEventListener("load", draw, true);
  draw();
  return create("section", { class: "preview", "aria-label": "Next" }, label, frame);
}
