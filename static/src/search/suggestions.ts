import type { SearchResults } from "../../../server/search/results.ts";
import { create, setAttributes } from "../dom.ts";
import { Asker } from "./finder.ts";
import { hitLink, statusOf } from "./hit.ts";

const MOST_SUGGESTIONS = 7;

/** The best hits, under the search box. The arrow keys choose one, and Enter opens it, or else the page of all. */
export class Suggestions {
  private readonly box: HTMLInputElement;
  private readonly list = create("div", { id: "search-hits", class: "hits", role: "listbox", "aria-label": "Results" });
  private readonly status = create("span", { role: "status" });
  private readonly toAll = create("button", { tabindex: -1 }, "Show all");
  private readonly panel = create("div", { class: "suggestions", hidden: true }, this.list);
  private readonly asker = new Asker((results, { query }) => this.show(results, query));
  private links: HTMLAnchorElement[] = [];
  private chosen = -1;

  constructor(form: HTMLFormElement, box: HTMLInputElement) {
    this.box = box;
    this.panel.append(create("p", { class: "tally" }, this.status, this.toAll));
    form.append(this.panel);
    setAttributes(box, { role: "combobox", "aria-autocomplete": "list", "aria-controls": this.list.id });
    this.setOpen(false);
    for (const type of ["input", "focus"]) box.addEventListener(type, () => this.ask());
    box.addEventListener("keydown", (event) => this.onKey(event));
    box.addEventListener("blur", () => this.setOpen(false));
    // Or a click would take the focus, and close the panel before it lands.
    this.panel.addEventListener("mousedown", (event) => event.preventDefault());
    if (document.activeElement === box) this.ask();
  }

  private ask(): void {
    this.choose(-1);
    if (this.panel.hidden && this.box.value.trim() && this.links.length === 0) this.status.textContent = "Searching…";
    this.toAll.hidden = this.links.length === 0;
    this.setOpen(true);
    void this.asker.ask({ query: this.box.value, limit: MOST_SUGGESTIONS });
  }

  private show(results: SearchResults | undefined, query: string): void {
    const chosenUrl = this.links[this.chosen]?.href;
    this.links = results?.hits.map(hitLink) ?? [];
    this.links.forEach((link, index) => {
      setAttributes(link, { id: `search-hit-${index}`, role: "option", tabindex: -1 });
    });
    this.list.replaceChildren(...this.links);
    this.list.hidden = this.toAll.hidden = this.links.length === 0;
    this.status.textContent = statusOf(results, query) || "Searching…";
    this.choose(this.links.findIndex(({ href }) => href === chosenUrl));
  }

  private setOpen(isWanted: boolean): void {
    this.panel.hidden = !isWanted || !this.box.value.trim();
    this.box.setAttribute("aria-expanded", `${!this.panel.hidden}`);
    if (this.panel.hidden) this.choose(-1);
  }

  private choose(index: number): void {
    this.chosen = index;
    this.links.forEach((link, at) => {
      link.setAttribute("aria-selected", `${at === index}`);
    });
    setAttributes(this.box, { "aria-activedescendant": this.links[index]?.id });
    this.links[index]?.scrollIntoView({ block: "nearest" });
  }

  private onKey(event: KeyboardEvent): void {
    // These keys also choose among the candidates of an input method.
    if (event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const link = this.links[this.chosen];
    // The box itself is one of the stops.
    const stops = this.links.length + 1;
    if (step) {
      this.setOpen(true);
      this.choose(((this.chosen + 1 + step + stops) % stops) - 1);
    } else if (event.key === "Enter" && link) link.click();
    else if (event.key === "Escape" && !this.panel.hidden) this.setOpen(false);
    else if (event.key === "Escape" && !this.box.value) this.box.blur();
    else return;
    event.preventDefault();
  }
}
