import { queryAll } from "../dom.ts";

/**
 * Lists the elements that add steps to a slide, in order. A pause adds one, and code adds one for each highlight after
 * its first.
 */
function findStepElements(slide: HTMLElement): { element: HTMLElement; steps: number }[] {
  return queryAll(slide, ":scope > .content :is(.pause, .code[data-steps])").map((element) => ({
    element,
    steps: element.matches(".pause") ? 1 : Math.max(0, Number(element.dataset.steps) - 1),
  }));
}

export function lastStep(slide: HTMLElement | undefined): number {
  return slide ? findStepElements(slide).reduce((sum, { steps }) => sum + steps, 0) : 0;
}

function hideAfter(pause: Element): void {
  for (let node: Element | null = pause; node && !node.matches(".content"); node = node.parentElement) {
    for (let next = node.nextElementSibling; next; next = next.nextElementSibling) next.classList.add("later");
  }
}

export function showStep(slide: HTMLElement, step: number): void {
  for (const hidden of queryAll(slide, ".later")) hidden.classList.remove("later");
  let remaining = step;
  for (const { element, steps } of findStepElements(slide)) {
    if (element.matches(".pause") && remaining === 0) hideAfter(element);
    const shown = String(Math.max(0, Math.min(remaining, steps)));
    for (const mark of queryAll(element, "mark[data-steps]")) {
      mark.classList.toggle("resting", !mark.dataset.steps?.split(" ").includes(shown));
    }
    remaining -= steps;
  }
}
