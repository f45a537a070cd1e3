import { create, createButton, setAttributes } from "../dom.ts";
import { type Slideshow, titleOf } from "../stage/slideshow.ts";

/** Creates the list of slide titles, in which a click goes to that slide. */
export function createSlideList(slideshow: Slideshow): HTMLElement {
  const list = create("nav", { class: "slide-list", "aria-label": "Slides" });
  const markCurrent = () => {
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const entry = list.children[slideshow.position.slide];
    if (entry) setAttributes(entry, { "aria-current": "true" });
    entry?.scrollIntoView({ block: "nearest" });
  };
  const fill = () => {
    const entries = slideshow.slides.map((slide, index) => {
      const entry = createButton("", () => slideshow.goTo(index), { class: slide.matches(".section-slide") && "part" });
      entry.append(create("span", {}, `${index + 1}`), create("bdi", {}, titleOf(slide)));
      return entry;
    });
    list.replaceChildren(...entries);
    markCurrent();
  };
  slideshow.moved.listen(markCurrent);
  slideshow.slidesChanged.listen(fill);
  new ResizeObserver(markCurrent).observe(list);
  fill();
  return list;
}
