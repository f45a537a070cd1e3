import { clamp } from "../clamp.ts";
import { create, createButton, queryAll } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { createStoredNumber } from "./storage.ts";

/** Shows the current slide's notes, in a font size that the presenter chooses. */
export class NotesPane {
  private readonly text = create("div", { class: "prose", tabindex: 0, dir: "auto" });
  private readonly size = createStoredNumber("notes-size", 22);
  readonly element: HTMLElement;

  constructor(slideshow: Slideshow) {
    const smaller = createButton("A−", () => this.resize(-1), {
      title: "Smaller notes",
      "aria-label": "A−, smaller notes",
    });
    const larger = createButton("A+", () => this.resize(1), {
      title: "Larger notes",
      "aria-label": "A+, larger notes",
    });
    const head = create("header", {}, create("h2", { class: "label" }, "Notes"), smaller, larger);
    this.element = create("section", { class: "speaker-notes", "aria-label": "Notes" }, head, this.text);
    const fill = () => {
      const notes = slideshow.current.querySelector(":scope > .notes")?.cloneNode(true).childNodes;
      this.text.replaceChildren(...(notes ?? [create("p", { class: "none" }, "This slide has no notes.")]));
    };
    slideshow.moved.listen((isOtherSlide) => {
      if (!isOtherSlide) return;
      fill();
      this.text.scrollTop = 0;
    });
    slideshow.slidesChanged.listen(fill);
    fill();
    this.resize(0);
  }

  /** Removes all notes from the page. A phone does this when its pairing ends. */
  removeAll(): void {
    for (const notes of queryAll(document, ".slides > article > .notes")) notes.remove();
    this.text.remove();
  }

  resize(increments: number): void {
    this.size.set(clamp(this.size.get() + 2 * increments, 12, 64));
    this.text.style.fontSize = `${this.size.get()}px`;
  }
}
