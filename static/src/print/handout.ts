import type { HandoutLayout } from "../../../server/protocol/handout.ts";
import { create } from "../dom.ts";
import { html } from "../stage/state.ts";

const lineCounts = { below: 16, beside: 7 };

/** Puts a slide's notes after it, where they can run on to further pages. */
function moveNotesOut(slide: HTMLElement): void {
  const notes = slide.querySelector<HTMLElement>(":scope > .notes");
  if (!notes) return;
  notes.hidden = false;
  notes.className = "handout-notes prose";
  slide.after(notes);
}

/** The slides stay where they are in the page, because a frame that is moved loads again. */
export function layOutHandout(
  slides: HTMLElement[],
  { perPage, columns, rowHeight, lines, pixel }: HandoutLayout,
): void {
  html.classList.add("handout");
  html.dataset.handout = perPage ? (lines ?? "grid") : "notes";
  const properties = { "--columns": columns, "--row-height": `${rowHeight}px`, "--pixel": `${pixel}px` };
  for (const [name, value] of Object.entries(properties)) html.style.setProperty(name, String(value));
  for (const [index, slide] of slides.entries()) {
    slide.classList.toggle("starts-page", index > 0 && index % (perPage ?? 1) === 0);
    if (!perPage) moveNotesOut(slide);
    if (!lines) continue;
    const rules = Array.from({ length: lineCounts[lines] }, () => create("div"));
    slide.after(create("div", { class: "handout-lines" }, ...rules));
  }
}
