import { create } from "../dom.ts";
import { findBuild } from "./builds.ts";
import { wakeSlide } from "./dormant-slides.ts";
import { createCanvasCheck } from "./fit-canvas.ts";
import { type Placement, SlideBody } from "./grow.ts";
import { findLargest, formatPercent, MIN_TABLE_SCALE, SlideFitter } from "./remedies.ts";
import { scaleToWidth } from "./scale-to-width.ts";

const fitProperties = ["--fit", "--picture-height", "--table-fit", "--offset", "--heading-size"];

export function contentOf(slide: HTMLElement): HTMLElement {
  return slide.querySelector<HTMLElement>(":scope > .content") ?? slide;
}

function resetFit(slide: HTMLElement, content: HTMLElement): void {
  delete slide.dataset.fit;
  delete slide.dataset.wrap;
  content.removeAttribute("tabindex");
  for (const name of fitProperties) slide.style.removeProperty(name);
  const footer = slide.querySelector(":scope > .footer:not(:empty)");
  if (footer) slide.style.setProperty("--footer-height", `${footer.clientHeight}px`);
  // The heading keeps this size, which an author's stylesheet may have set, however the body is scaled.
  const heading = content.querySelector(":scope > h2:first-child");
  if (heading) slide.style.setProperty("--heading-size", getComputedStyle(heading).fontSize);
}

/** Fits a slide as if no output panel were open. Returns how its body could be placed, and a function that places it. */
function fitAlone(slide: HTMLElement) {
  const content = contentOf(slide);
  // Reading this lays the slide out, which is wasted on one that has not been fitted and so cannot have been scrolled.
  const scrollTop = slide.dataset.room ? content.scrollTop : 0;
  const [fitter, body] = [new SlideFitter(slide, content), new SlideBody(slide, content)];
  const fits = () => fitter.fits();
  slide.querySelector(":scope > .overfull")?.remove();
  delete slide.dataset.room;
  resetFit(slide, content);
  const remedy = fitter.run();
  if (remedy) slide.append(create("div", { class: "overfull", "data-ui": true }, `Overfull: ${remedy}`));
  const isFull = slide.dataset.fit !== undefined;

  const finish = (placement: Placement) => {
    const plainRoom = Math.max(0, body.measure().free);
    if (!isFull) body.place({ ...placement, offset: 0 });
    // An output panel chooses its place by these two heights. The room that it takes shows once they are there.
    slide.dataset.room = [Math.max(0, body.measure().free), plainRoom].map(Math.floor).join(" ");
    if (!isFull) body.place(placement);
    slide.style.setProperty("--growth", placement.scale > 1 ? String(placement.scale) : null);
    if (content.querySelector(".output-room[style]") && (isFull || !body.giveWay(placement, fits))) {
      resetFit(slide, content);
      fitter.run();
    }
    content.scrollTop = scrollTop;
    slide.dispatchEvent(new Event("slidefit"));
  };
  return { placement: isFull ? { scale: 1, offset: 0 } : body.choosePlacement(fits), finish };
}

/** A slide of another tool's deck keeps its layout, so it can only shrink as a whole. */
function fitCanvas(slide: HTMLElement, section: HTMLElement): HTMLElement {
  slide.querySelector(":scope > .overfull")?.remove();
  slide.style.removeProperty("--fit");
  scaleToWidth(section);
  const fits = createCanvasCheck(slide, section);
  const fitsAt = (scale: number) => {
    slide.style.setProperty("--fit", scale.toFixed(3));
    return fits();
  };
  if (!fits()) {
    const scale = fitsAt(MIN_TABLE_SCALE) && findLargest(MIN_TABLE_SCALE, 1, 0.02, fitsAt);
    // What no shrinking brings in is placed by the slide's size, and was not in sight in its own tool either.
    if (!scale) slide.style.removeProperty("--fit");
    const remedy = scale ? `shown at ${formatPercent(scale)}` : "a part is cut off";
    slide.append(create("div", { class: "overfull", "data-ui": true }, `Overfull: ${remedy}`));
  }
  slide.dispatchEvent(new Event("slidefit"));
  return slide;
}

/**
 * Makes all of a slide's content visible: by less spacing, smaller pictures, smaller type and, as a last resort,
 * scrolling. A sparse slide grows instead. Returns the slides that were fitted, which are all those of its build.
 */
export function fitSlide(slide: HTMLElement): HTMLElement[] {
  const section = slide.querySelector<HTMLElement>(":scope > .content > .canvas > section");
  if (section) return [fitCanvas(slide, section)];
  const build = findBuild(slide);
  build.forEach(wakeSlide);
  const results = build.map(fitAlone);
  const least = (key: keyof Placement) => Math.min(...results.map(({ placement }) => placement[key]));
  for (const { finish } of results) finish({ scale: least("scale"), offset: least("offset") });
  return build;
}
