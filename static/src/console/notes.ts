import { all, button, clamp, create } from "../dom.ts";
import type { Show } from "../stage/show.ts";
import { storedNumber } from "./storage.ts";

/** The current slide's notes, in type of the presenter's choice. */
export class Notes {
  private readonly text = create("div", { class: "prose", tabindex: 0, dir: "auto" });
  private readonly size = storedNumber("localStorage", "notes-size", 22);
  readonly element: HTMLElement;

  constructor(show: Show) {
    const smaller = button("A−", () => this.resize(-1), { title: "Smaller notes", "aria-label": "A−, smaller notes" });
    const larger = button("A+", () => this.resize(1), { title: "Larger notes", "aria-label": "A+, larger notes" });
    const head = create("header", {}, create("h2", { class: "label" }, "Notes"), smaller, larger);
    this.element = create("section", { class: "speaker-notes", "aria-label": "Notes" }, head, this.text);
    const fill = () => {
      const notes = show.current.querySelector(":scope > .notes")?.cloneNode(true).childNodes;
      this.text.replaceChildren(...(notes ?? [create("p", { class: "none" }, "This slide has no notes.")]));
    };
    show.moved.listen((isOtherSlide) => {
      if (!isOtherSlide) return;
      fill();
      this.text.scrollTop = 0;
    });
    show.rewritten.listen(fill);
    fill();
    this.resize(0);
  }

  /** For a phone that has lost its right to them. */
  forget(): void {
    for (const notes of all(document, ".slides > article > .notes")) notes.remove();
    this.text.remove();
  }

  resize(steps: number): void {
    this.size.set(clamp(this.size.get() + 2 * steps, 12, 64));
    this.text.style.fontSize = `${this.size.get()}px`;
  }
}
