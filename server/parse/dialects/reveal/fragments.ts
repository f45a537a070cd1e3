import type { SlideElement } from "./elements.ts";

/** These fragments are in sight all along, and only change. */
const effects = /^(grow|shrink|strike|semi-fade-out|custom|highlight-(current-)?(red|green|blue))$/;

const classesOf = ({ attributes }: SlideElement) => attributes.class?.split(/\s+/) ?? [];
const countHighlightSteps = ({ node }: SlideElement) => (node?.type === "code" ? (node.steps ?? 1) - 1 : 0);

function markFragment(element: SlideElement, step: number, lastStep: number): void {
  const [classes, { attributes }] = [classesOf(element), element];
  if (classes.includes("fade-out")) {
    attributes["data-step-until"] = String(step);
    return;
  }
  attributes["data-step-from"] = String(step);
  const isBrief = classes.some((name) => name === "current-visible" || name === "fade-in-then-out");
  if (isBrief && step < lastStep) attributes["data-step-until"] = String(step + 1);
  if (classes.some((name) => effects.test(name))) attributes["data-step-keeps"] = "";
}

/**
 * Gives a slide's fragments their steps. Those with a `data-fragment-index` come first, and those with the same index
 * come together. Each further highlight in code is a step too.
 */
export function numberFragments(elements: readonly SlideElement[]): void {
  const isFragment = (element: SlideElement) => classesOf(element).includes("fragment");
  const indexOf = ({ attributes }: SlideElement) => Number.parseInt(attributes["data-fragment-index"] ?? "", 10);
  const stepping = elements.filter((element) => isFragment(element) || countHighlightSteps(element) > 0);
  const indexes = [...new Set(stepping.map(indexOf).filter(Number.isFinite))].sort((one, other) => one - other);
  const groups = [
    ...indexes.map((index) => stepping.filter((element) => indexOf(element) === index)),
    ...stepping.filter((element) => Number.isNaN(indexOf(element))).map((element) => [element]),
  ];
  let step = 0;
  const firstSteps = groups.map((group) => {
    const first = step + Number(group.some(isFragment));
    step = first + Math.max(...group.map(countHighlightSteps));
    return first;
  });
  for (const [index, group] of groups.entries()) {
    for (const element of group) {
      const first = firstSteps[index] ?? 0;
      if (isFragment(element)) markFragment(element, first, step);
      if (countHighlightSteps(element) > 0) element.attributes["data-step-offset"] = String(first);
    }
  }
}
