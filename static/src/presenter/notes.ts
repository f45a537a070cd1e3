import { clamp } from "../clamp.ts";
import { create, createButton, queryAll, setAttributes } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { countPassedPauses } from "../stage/steps.ts";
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
      if (isOtherSlide) {
        fill();
        this.text.scrollTop = 0;
      }
      this.lightUp(slideshow);
    });
    const refill = () => {
      fill();
      this.lightUp(slideshow);
    };
    slideshow.slidesChanged.listen(refill);
    refill();
    this.resize(0);
  }

  /** Removes all notes from the page. A phone does this when its pairing ends. */
  removeAll(): void {
    for (const notes of queryAll(document, ".slides > article > .notes")) notes.remove();
    this.text.remove();
  }

  /** Marks the notes that follow the latest pause that has been passed, and brings them into view. */
  private lightUp({ current, position }: Slideshow): void {
    const notes = queryAll(this.text, "[data-pauses]");
    const passed = countPassedPauses(current, position.step);
    const latest = Math.max(...notes.map(({ dataset }) => Number(dataset.pauses)).filter((count) => count <= passed));
    for (const note of notes) setAttributes(note, { "aria-current": Number(note.dataset.pauses) === latest && "step" });
    const first = this.text.querySelector("[aria-current]");
    const [box, frame] = [first?.getBoundingClientRect(), this.text.getBoundingClientRect()];
    if (box && (box.top < frame.top || box.bottom > frame.bottom)) this.text.scrollTop += box.top - frame.top;
  }

  resize(increments: number): void {
    this.size.set(clamp(this.size.get() + 2 * increments, 12, 64));
    this.text.style.fontSize = `${this.size.get()}px`;
  }
}
