import { create } from "../dom.ts";
import { type Slideshow, titleOf } from "./slideshow.ts";
import { isOn } from "./state.ts";
import { lastStep } from "./steps.ts";

/** Tells a screen reader where the talk is. */
export function announceSlides(slideshow: Slideshow): void {
  const status = create("p", { role: "status" });
  // The title slide, which has the page's own heading, is hidden most of the time.
  const heading = create("h1", { class: "stand-in" }, document.title);
  const attributes = { class: "for-screen-readers", "data-ui": true, "aria-label": "Place in the talk" };
  slideshow.root.before(create("section", attributes, heading, status));
  slideshow.moved.listen(() => {
    const { slide, step } = slideshow.position;
    const steps = lastStep(slideshow.current);
    const progress = `Slide ${slideshow.describePlace("of")}${steps ? `, step ${step + 1} of ${steps + 1}` : ""}`;
    const text = `${progress}: ${titleOf(slideshow.current)}`;
    heading.hidden = !isOn("stage") || slide === 0;
    if (status.textContent !== text) status.textContent = text;
  });
}
