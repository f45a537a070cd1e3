import { queryAll } from "../dom.ts";
import { lastStep, showStep } from "../stage/steps.ts";

/** Shows the first of these steps on a slide, and adds a copy of the slide for each of the others. Returns those. */
export function copyForSteps(slide: HTMLElement, [first = 0, ...others]: number[]): HTMLElement[] {
  const copies = others.map((step) => {
    const copy = slide.cloneNode(true) as HTMLElement;
    copy.removeAttribute("id");
    copy.classList.add("again");
    // Only the first page of a slide gets a bookmark.
    for (const heading of queryAll(copy, "h1, h2, h3, h4, h5, h6")) heading.setAttribute("role", "none");
    copy.querySelector(":scope > .notes")?.remove();
    showStep(copy, step);
    return copy;
  });
  slide.after(...copies);
  showStep(slide, first);
  return copies;
}

export function listSteps(slide: HTMLElement): number[] {
  return Array.from({ length: lastStep(slide) + 1 }, (_, step) => step);
}

/** Gives each piece of a `.morph` a page, since the pieces share one place. Returns the copies that this takes. */
export function copyForPieces(slide: HTMLElement): HTMLElement[] {
  const pieces = queryAll(slide, ".content .morph > .piece");
  if (pieces.length === 0) return [];
  const shown = listSteps(slide).map((step) => {
    showStep(slide, step);
    return pieces.map((piece) => piece.matches(".inactive")).join();
  });
  return copyForSteps(
    slide,
    listSteps(slide).filter((step) => shown[step] !== shown[step + 1]),
  );
}
