import { create } from "../dom.ts";
import { type Show, titleOf } from "./show.ts";
import { isOn } from "./state.ts";
import { lastStep } from "./steps.ts";

/** Tells a screen reader where the talk is. */
export function announceSlides(show: Show): void {
  const status = create("p", { role: "status" });
  // The title slide, which has the page's own heading, is hidden most of the time.
  const heading = create("h1", { class: "stand-in" }, document.title);
  const attributes = { class: "for-screen-readers", "data-ui": true, "aria-label": "Place in the talk" };
  show.root.before(create("section", attributes, heading, status));
  show.moved.listen(() => {
    const { slide, step } = show.position;
    const steps = lastStep(show.current);
    const place = `Slide ${slide + 1} of ${show.slides.length}${steps ? `, step ${step + 1} of ${steps + 1}` : ""}`;
    const text = `${place}: ${titleOf(show.current)}`;
    heading.hidden = !isOn("stage") || slide === 0;
    if (status.textContent !== text) status.textContent = text;
  });
}
