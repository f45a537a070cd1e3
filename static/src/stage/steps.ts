import { queryAll } from "../dom.ts";

/** Matches the pieces of a `.morph` that take the place of another. */
const laterPiece = ".morph > .piece + .piece";

interface StepElement {
  element: HTMLElement;
  /** It adds the steps from `start + 1` to `start + steps`. */
  start: number;
  steps: number;
}

/**
 * Lists the elements that add steps to a slide, in order. A pause adds one, as does each piece of a `.morph` after its
 * first, and code adds one for each highlight after its first. A diagram adds one for each pause in it. Within an
 * element that has `data-step-offset`, the count starts from that number.
 */
function findStepElements(slide: HTMLElement): StepElement[] {
  const kinds = `.pause, .code[data-steps], .diagram[data-steps], ${laterPiece}`;
  const counts = new Map<Element | null, number>();
  return queryAll(slide, `:scope > .content :is(${kinds})`).map((element) => {
    const holder = element.closest<HTMLElement>("[data-step-offset]");
    const start = counts.get(holder) ?? Number(holder?.dataset.stepOffset ?? 0);
    const steps = element.matches(".pause, .piece") ? 1 : Math.max(0, Number(element.dataset.steps) - 1);
    counts.set(holder, start + steps);
    return { element, start, steps };
  });
}

/** Lists what another tool's deck shows from one step until another, in any order. */
function findTimedElements(slide: HTMLElement): { element: HTMLElement; from: number; until: number }[] {
  return queryAll(slide, ":scope > .content :is([data-step-from], [data-step-until])").map((element) => ({
    element,
    from: Number(element.dataset.stepFrom) || 0,
    until: Number(element.dataset.stepUntil) || Infinity,
  }));
}

/** Returns the element that causes each step after the first. */
function listCauses(slide: HTMLElement): (HTMLElement | undefined)[] {
  const causes: HTMLElement[] = [];
  for (const { element, start, steps } of findStepElements(slide)) {
    for (let step = start; step < start + steps; step++) causes[step] = element;
  }
  return causes;
}

/** A pause between the commands of a terminal holds back only the rest of that terminal. */
const scopeOf = (pause: Element) => pause.closest(".content, .terminal > pre");

export function lastStep(slide: HTMLElement | undefined): number {
  if (!slide) return 0;
  const timed = findTimedElements(slide).map(({ from, until }) => (until < Infinity ? until : from));
  return Math.max(0, ...timed, ...findStepElements(slide).map(({ start, steps }) => start + steps));
}

/** Returns the first step at which a part of a slide is shown. */
export function stepOf(slide: HTMLElement, part: Node): number {
  let found = Math.max(0, ...findTimedElements(slide).map(({ element, from }) => (element.contains(part) ? from : 0)));
  for (const { element, start, steps } of findStepElements(slide)) {
    const isBefore = element.compareDocumentPosition(part) & Node.DOCUMENT_POSITION_FOLLOWING;
    const isHeldBack = element.matches(".pause") && isBefore && scopeOf(element)?.contains(part);
    if (isHeldBack || (element.matches(".piece") && element.contains(part))) found = start + steps;
    const drawn = element.contains(part) && part.parentElement?.closest<SVGElement>("svg [data-step]");
    if (drawn) found = start + Number(drawn.dataset.step);
  }
  return found;
}

/**
 * Returns the part of a slide that belongs to the step which it shows. That runs from the step's pause or highlight to
 * where the next step takes over.
 */
export function rangeOfStep(slide: HTMLElement, step: number): Range {
  const causes = listCauses(slide);
  const [own, next] = [causes[step - 1], causes[step]];
  const findHighlights = (element: HTMLElement) => queryAll(element, "mark[data-steps]:not(.resting)");
  const range = new Range();
  range.selectNodeContents(slide.querySelector(":scope > .content") ?? slide);
  if (own) range.setStartBefore(findHighlights(own)[0] ?? own);
  if (next) range.setEndAfter(findHighlights(next).at(-1) ?? next);
  return range;
}

function hideAfter(pause: Element): void {
  const scope = scopeOf(pause);
  for (let node: Element | null = pause; node && node !== scope; node = node.parentElement) {
    for (let next = node.nextElementSibling; next; next = next.nextElementSibling) next.classList.add("later");
  }
}

function showPiece(piece: Element, isReached: boolean): void {
  piece.classList.toggle("inactive", !isReached);
  if (isReached) piece.previousElementSibling?.classList.add("inactive");
  else piece.classList.add("later");
}

/** The attribute has a line of classes for each step, and the last line holds on. */
function showStepClasses(element: HTMLElement, step: number): void {
  const lines = (element.dataset.stepClasses ?? "").split("\n").map((line) => line.split(" ").filter(Boolean));
  element.classList.remove(...lines.flat());
  element.classList.add(...(lines[step] ?? lines.at(-1) ?? []));
}

export function showStep(slide: HTMLElement, step: number): void {
  for (const element of queryAll(slide, "[data-step-classes]")) showStepClasses(element, step);
  for (const hidden of queryAll(slide, ".later")) hidden.classList.remove("later");
  for (const first of queryAll(slide, ".morph > .piece:first-child")) first.classList.remove("inactive");
  for (const { element, from, until } of findTimedElements(slide)) {
    const isShown = from <= step && step < until;
    element.dataset.stepState = step < from ? "before" : !isShown ? "gone" : step === from ? "current" : "after";
    // Such an element is always in sight, and the deck's CSS changes it by its state.
    if (!isShown && !("stepKeeps" in element.dataset)) element.classList.add("later");
  }
  for (const { element, start, steps } of findStepElements(slide)) {
    const remaining = step - start;
    if (element.matches(".pause") && remaining <= 0 && !element.closest(".later")) hideAfter(element);
    if (element.matches(".piece")) showPiece(element, remaining > 0);
    const shown = String(Math.max(0, Math.min(remaining, steps)));
    for (const mark of queryAll(element, ":scope > pre mark[data-steps]")) {
      mark.classList.toggle("resting", !mark.dataset.steps?.split(" ").includes(shown));
    }
    for (const part of queryAll(element, "svg [data-step]")) {
      part.classList.toggle("later", Number(part.dataset.step) > Number(shown));
    }
  }
}

/** Returns how many of a slide's pauses lie behind it at a step. A `.morph` counts as one. */
export function countPassedPauses(slide: HTMLElement, step: number): number {
  const causes = listCauses(slide);
  return causes.slice(0, step).filter((element) => element?.matches(".pause, .piece")).length;
}
