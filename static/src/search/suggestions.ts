import type { SearchResults } from "../../../server/search/results.ts";
import { create, setAttributes } from "../dom.ts";
import { SearchClient } from "./client.ts";
import { createHitLink, formatStatus } from "./hit.ts";

const MAX_SUGGESTIONS = 7;

/**
 * Shows the best hits under the search box. The arrow keys select one, and Enter opens it. With none selected, Enter
 * opens the results page.
 */
export class SearchSuggestions {
  private readonly box: HTMLInputElement;
  private readonly list = create("div", { id: "search-hits", class: "hits", role: "listbox", "aria-label": "Results" });
  private readonly status = create("span", { role: "status" });
  private readonly showAllButton = create("button", { tabindex: -1 }, "Show all");
  private readonly panel = create("div", { class: "suggestions", hidden: true }, this.list);
  private readonly client = new SearchClient((results, { query }) => this.show(results, query));
  private links: HTMLAnchorElement[] = [];
  private selected = -1;

  constructor(form: HTMLFormElement, box: HTMLInputElement) {
    this.box = box;
    this.panel.append(create("p", { class: "tally" }, this.status, this.showAllButton));
    form.append(this.panel);
    setAttributes(box, { role: "combobox", "aria-autocomplete": "list", "aria-controls": this.list.id });
    this.setOpen(false);
    for (const type of ["input", "focus"]) box.addEventListener(type, () => this.search());
    box.addEventListener("keydown", (event) => this.onKey(event));
    box.addEventListener("blur", () => this.setOpen(false));
    // Without this, a click would take the focus and close the panel before the link is followed.
    this.panel.addEventListener("mousedown", (event) => event.preventDefault());
    if (document.activeElement === box) this.search();
  }

  private search(): void {
    this.select(-1);
    if (this.panel.hidden && this.box.value.trim() && this.links.length === 0) this.status.textContent = "Searching…";
    this.showAllButton.hidden = this.links.length === 0;
    this.setOpen(true);
    void this.client.search({ query: this.box.value, limit: MAX_SUGGESTIONS });
  }

  private show(results: SearchResults | undefined, query: string): void {
    const selectedUrl = this.links[this.selected]?.href;
    this.links = results?.hits.map(createHitLink) ?? [];
    this.links.forEach((link, index) => {
      setAttributes(link, { id: `search-hit-${index}`, role: "option", tabindex: -1 });
    });
    this.list.replaceChildren(...this.links);
    this.list.hidden = this.showAllButton.hidden = this.links.length === 0;
    this.status.textContent = formatStatus(results, query) || "Searching…";
    this.select(this.links.findIndex(({ href }) => href === selectedUrl));
  }

  private setOpen(isOpen: boolean): void {
    this.panel.hidden = !isOpen || !this.box.value.trim();
    this.box.setAttribute("aria-expanded", `${!this.panel.hidden}`);
    if (this.panel.hidden) this.select(-1);
  }

  private select(index: number): void {
    this.selected = index;
    this.links.forEach((link, at) => {
      link.setAttribute("aria-selected", `${at === index}`);
    });
    setAttributes(this.box, { "aria-activedescendant": this.links[index]?.id });
    this.links[index]?.scrollIntoView({ block: "nearest" });
  }

  private onKey(event: KeyboardEvent): void {
    // These keys also choose among the candidates of an input method.
    if (event.isComposing) return;
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const link = this.links[this.selected];
    // The box itself is one of the stops.
    const stops = this.links.length + 1;
    if (direction) {
      this.setOpen(true);
      this.select(((this.selected + 1 + direction + stops) % stops) - 1);
    } else if (event.key === "Enter" && link) link.click();
    else if (event.key === "Escape" && !this.panel.hidden) this.setOpen(false);
    else if (event.key === "Escape" && !this.box.value) this.box.blur();
    else return;
    event.preventDefault();
  }
}
