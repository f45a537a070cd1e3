import { all } from "../dom.ts";

/** What takes steps on a slide, in order: a pause takes one, and code one for each highlight after its first. */
function stepping(slide: HTMLElement): { element: HTMLElement; steps: number }[] {
  return all(slide, ":scope > .content :is(.pause, .code[data-steps])").map((element) => ({
    element,
    steps: element.matches(".pause") ? 1 : Math.max(0, Number(element.dataset.steps) - 1),
  }));
}

export function lastStep(slide: HTMLElement | undefined): number {
  return slide ? stepping(slide).reduce((sum, { steps }) => sum + steps, 0) : 0;
}

function hideAfter(pause: Element): void {
  for (let node: Element | null = pause; node && !node.matches(".content"); node = node.parentElement) {
    for (let next = node.nextElementSibling; next; next = next.nextElementSibling) next.classList.add("later");
  }
}

export function showStep(slide: HTMLElement, step: number): void {
  for (const hidden of all(slide, ".later")) hidden.classList.remove("later");
  let left = step;
  for (const { element, steps } of stepping(slide)) {
    if (element.matches(".pause") && left === 0) hideAfter(element);
    const shown = String(Math.max(0, Math.min(left, steps)));
    for (const mark of all(element, "mark[data-steps]")) {
      mark.classList.toggle("resting", !mark.dataset.steps?.split(" ").includes(shown));
    }
    left -= steps;
  }
}
