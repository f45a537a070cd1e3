import { clamp, create, setAttributes } from "../dom.ts";
import { type Show, titleOf } from "../stage/show.ts";
import { openDialog } from "./dialog.ts";

const MOST_LISTED = 200;

const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** The indexes of the slides that hold every word: first those with them in the number or title. */
function matching(slides: readonly HTMLElement[], typed: string): number[] {
  const words = folded(typed).split(/\s+/);
  const having = (textOf: (slide: HTMLElement, index: number) => string) =>
    slides.flatMap((slide, index) => {
      const text = folded(textOf(slide, index));
      return words.every((word) => text.includes(word)) ? [index] : [];
    });
  const inTitle = having((slide, index) => `${index + 1} ${titleOf(slide)}`);
  const inText = having((slide) => slide.querySelector(".content")?.textContent ?? "");
  return [...new Set([...inTitle, ...inText])].slice(0, MOST_LISTED);
}

export function openGoTo(show: Show): void {
  const list = create("div", { id: "go-to-slides", role: "listbox", "aria-label": "Slides", tabindex: 0 });
  const none = create("p", { role: "status" });
  const input = create("input", {
    role: "combobox",
    placeholder: "A title, a number or any words",
    autocomplete: "off",
    "aria-label": "Slide",
    "aria-controls": list.id,
  });
  let [found, active] = [[] as number[], 0];

  const go = (slide: number | undefined) => {
    if (slide === undefined) return;
    dialog.close();
    show.goTo(slide);
  };
  const activate = (index: number) => {
    active = clamp(index, 0, found.length - 1);
    for (const [at, option] of [...list.children].entries())
      option.setAttribute("aria-selected", String(at === active));
    list.children[active]?.scrollIntoView({ block: "nearest" });
    setAttributes(input, { "aria-activedescendant": list.children[active]?.id, "aria-expanded": `${!list.hidden}` });
  };
  const search = () => {
    found = matching(show.slides, input.value);
    const options = found.map((index) => {
      const title = create("bdi", {}, titleOf(show.slides[index] ?? show.current));
      const option = create("div", { id: `go-to-${index}`, role: "option" }, create("span", {}, `${index + 1}`), title);
      option.addEventListener("click", () => go(index));
      return option;
    });
    list.replaceChildren(...options);
    list.hidden = found.length === 0;
    none.textContent = list.hidden ? "No slide has those words." : "";
    activate(input.value ? 0 : show.position.slide);
  };

  const dialog = openDialog("go-to", "Go to a slide", [input, list, none]);
  input.addEventListener("input", search);
  dialog.addEventListener("keydown", (event) => {
    if (event.isComposing || event.target instanceof HTMLButtonElement) return;
    if (event.key === "Enter") go(found[active]);
    else if (event.key === "ArrowDown" || event.key === "ArrowUp")
      activate(active + (event.key === "ArrowUp" ? -1 : 1));
    else return;
    event.preventDefault();
  });
  search();
}
