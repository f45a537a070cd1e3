import { html } from "../stage/state.ts";

/** Puts each slide's notes after it, where they can run on to further pages. */
export function layOutHandout(slides: HTMLElement[]): void {
  html.classList.add("handout");
  for (const slide of slides) {
    const notes = slide.querySelector<HTMLElement>(":scope > .notes");
    if (!notes) continue;
    notes.hidden = false;
    notes.className = "handout-notes prose";
    slide.after(notes);
  }
}
