import { button, create, setAttributes } from "../dom.ts";
import { type Show, titleOf } from "../stage/show.ts";

export function createSlideList(show: Show): HTMLElement {
  const list = create("nav", { class: "slide-list", "aria-label": "Slides" });
  const mark = () => {
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const entry = list.children[show.position.slide];
    if (entry) setAttributes(entry, { "aria-current": "true" });
    entry?.scrollIntoView({ block: "nearest" });
  };
  const fill = () => {
    const entries = show.slides.map((slide, index) => {
      const entry = button("", () => show.goTo(index), { class: slide.matches(".section-slide") && "part" });
      entry.append(create("span", {}, `${index + 1}`), create("bdi", {}, titleOf(slide)));
      return entry;
    });
    list.replaceChildren(...entries);
    mark();
  };
  show.moved.listen(mark);
  show.rewritten.listen(fill);
  new ResizeObserver(mark).observe(list);
  fill();
  return list;
}
