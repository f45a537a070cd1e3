import { clamp } from "../clamp.ts";
import { create, isWithin, setAttributes } from "../dom.ts";
import { findMatch, normalize } from "../stage/find-words.ts";
import { scrollToPart } from "../stage/slide-scroll.ts";
import { type Slideshow, titleOf } from "../stage/slideshow.ts";
import { stepOf } from "../stage/steps.ts";
import { openDialog } from "./dialog.ts";

const MAX_RESULTS = 200;

/** Returns the indexes of the slides that contain every word. Matches in the number or title come first. */
function findSlides(slides: readonly HTMLElement[], query: string): number[] {
  const words = normalize(query).split(/\s+/);
  const filterBy = (textOf: (slide: HTMLElement, index: number) => string) =>
    slides.flatMap((slide, index) => {
      const text = normalize(textOf(slide, index));
      return words.every((word) => text.includes(word)) ? [index] : [];
    });
  const inTitle = filterBy((slide, index) => `${index + 1} ${titleOf(slide)}`);
  const inText = filterBy((slide) => slide.querySelector(".content")?.textContent ?? "");
  return [...new Set([...inTitle, ...inText])].slice(0, MAX_RESULTS);
}

/** Opens the dialog that finds a slide by its number, title or text. */
export function openGoTo(slideshow: Slideshow): void {
  const list = create("div", { id: "go-to-slides", role: "listbox", "aria-label": "Slides", tabindex: 0 });
  const emptyNotice = create("p", { role: "status" });
  const input = create("input", {
    role: "combobox",
    placeholder: "A title, a number or any words",
    autocomplete: "off",
    "aria-label": "Slide",
    "aria-controls": list.id,
  });
  // The reading view's bar has these links, but the stage does not show that bar.
  const [home, searchLink] = [".breadcrumbs a", ".to-search"].map((selector) => {
    const href = document.querySelector<HTMLAnchorElement>(`.reading-bar:has(.to-search) ${selector}`)?.href;
    return href
      ? create("a", { href }, selector === ".to-search" ? "Search the whole library" : "Back to the library")
      : undefined;
  });
  const libraryLinks = create("p", { class: "library-links", hidden: !home }, home ?? "", searchLink ?? "");
  let [found, active] = [[] as number[], 0];

  const go = (slide: number | undefined) => {
    if (slide === undefined) return;
    dialog.close();
    const element = slideshow.slides[slide];
    const match = element && findMatch(element, slide, input.value);
    slideshow.go({ slide, step: match ? stepOf(element, match.startContainer) : 0 });
    if (match) scrollToPart(slideshow.current, match);
  };
  const activate = (index: number) => {
    active = clamp(index, 0, found.length - 1);
    for (const [at, option] of [...list.children].entries())
      option.setAttribute("aria-selected", String(at === active));
    list.children[active]?.scrollIntoView({ block: "nearest" });
    setAttributes(input, { "aria-activedescendant": list.children[active]?.id, "aria-expanded": `${!list.hidden}` });
  };
  const search = () => {
    found = findSlides(slideshow.slides, input.value);
    const options = found.map((index) => {
      const title = create("bdi", {}, titleOf(slideshow.slides[index] ?? slideshow.current));
      const option = create("div", { id: `go-to-${index}`, role: "option" }, create("span", {}, `${index + 1}`), title);
      option.addEventListener("click", () => go(index));
      return option;
    });
    list.replaceChildren(...options);
    list.hidden = found.length === 0;
    emptyNotice.textContent = list.hidden ? "No slide has those words." : "";
    if (searchLink) searchLink.search = new URLSearchParams(input.value ? { q: input.value } : {}).toString();
    activate(input.value ? 0 : slideshow.position.slide);
  };

  const dialog = openDialog("go-to", "Go to a slide", [input, list, emptyNotice, libraryLinks]);
  input.addEventListener("input", search);
  dialog.addEventListener("keydown", (event) => {
    if (event.isComposing || isWithin(event.target, "a, button")) return;
    if (event.key === "Enter") go(found[active]);
    else if (event.key === "ArrowDown" || event.key === "ArrowUp")
      activate(active + (event.key === "ArrowUp" ? -1 : 1));
    else return;
    event.preventDefault();
  });
  search();
}
