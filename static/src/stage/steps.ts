import { queryAll } from "../dom.ts";

/**
 * Lists the elements that add steps to a slide, in order. A pause adds one, and code adds one for each highlight after
 * its first. A diagram adds one for each pause in it.
 */
function findStepElements(slide: HTMLElement): { element: HTMLElement; steps: number }[] {
  return queryAll(slide, ":scope > .content :is(.pause, .code[data-steps], .diagram[data-steps])").map((element) => ({
    element,
    steps: element.matches(".pause") ? 1 : Math.max(0, Number(element.dataset.steps) - 1),
  }));
}

export function lastStep(slide: HTMLElement | undefined): number {
  return slide ? findStepElements(slide).reduce((sum, { steps }) => sum + steps, 0) : 0;
}

/** Returns the first step at which a part of a slide is shown. */
export function stepOf(slide: HTMLElement, part: Node): number {
  let [count, found] = [0, 0];
  for (const { element, steps } of findStepElements(slide)) {
    count += steps;
    const isBefore = element.compareDocumentPosition(part) & Node.DOCUMENT_POSITION_FOLLOWING;
    if (isBefore && element.matches(".pause")) found = count;
    const drawn = element.contains(part) && part.parentElement?.closest<SVGElement>("svg [data-step]");
    if (drawn) found = count - steps + Number(drawn.dataset.step);
  }
  return found;
}

/**
 * Returns the part of a slide that belongs to the step which it shows. That runs from the step's pause or highlight to
 * where the next step takes over.
 */
export function rangeOfStep(slide: HTMLElement, step: number): Range {
  const causes = findStepElements(slide).flatMap(({ element, steps }) => Array<HTMLElement>(steps).fill(element));
  const [own, next] = [causes[step - 1], causes[step]];
  const findHighlights = (element: HTMLElement) => queryAll(element, "mark[data-steps]:not(.resting)");
  const range = new Range();
  range.selectNodeContents(slide.querySelector(":scope > .content") ?? slide);
  if (own) range.setStartBefore(findHighlights(own)[0] ?? own);
  if (next) range.setEndAfter(findHighlights(next).at(-1) ?? next);
  return range;
}

function hideAfter(pause: Element): void {
  for (let node: Element | null = pause; node && !node.matches(".content"); node = node.parentElement) {
    for (let next = node.nextElementSibling; next; next = next.nextElementSibling) next.classList.add("later");
  }
}

export function showStep(slide: HTMLElement, step: number): void {
  for (const hidden of queryAll(slide, ".later")) hidden.classList.remove("later");
  let remaining = step;
  let hasHidden = false;
  for (const { element, steps } of findStepElements(slide)) {
    if (!hasHidden && element.matches(".pause") && remaining <= 0) {
      hideAfter(element);
      hasHidden = true;
    }
    const shown = String(Math.max(0, Math.min(remaining, steps)));
    for (const mark of queryAll(element, "mark[data-steps]")) {
      mark.classList.toggle("resting", !mark.dataset.steps?.split(" ").includes(shown));
    }
    for (const part of queryAll(element, "svg [data-step]")) {
      part.classList.toggle("later", Number(part.dataset.step) > Number(shown));
    }
    remaining -= steps;
  }
}
