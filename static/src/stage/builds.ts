import { authoredText } from "../dom.ts";

/** Two bodies that share this many characters at their start are taken for one that is being built up. */
const SHARED_START = 24;
const MAX_BUILD_SLIDES = 12;

function continues(slide: Element | null, next: Element | null): boolean {
  const headings = [slide, next].map((each) => each?.querySelector(":scope > .content > h2:first-child"));
  if (headings[0]?.textContent !== headings[1]?.textContent) return false;
  const [first, second] = headings.map((heading) => {
    const body = heading?.nextElementSibling;
    return body && (authoredText(body, "script, style").slice(0, SHARED_START) || `<${body.tagName}>`);
  });
  return Boolean(first && second && (first.startsWith(second) || second.startsWith(first)));
}

/**
 * Talks from before `.pause` reveal a slide by repeating it with a little more each time. Returns the slides that belong
 * to one such build, which must be placed alike so that nothing jumps.
 */
export function findBuild(slide: HTMLElement): HTMLElement[] {
  let first: Element = slide;
  while (first.previousElementSibling && continues(first.previousElementSibling, first))
    first = first.previousElementSibling;
  const run = [first];
  for (let last = first; last.nextElementSibling && continues(last, last.nextElementSibling); ) {
    last = last.nextElementSibling;
    run.push(last);
  }
  const start = run.indexOf(slide) - (run.indexOf(slide) % MAX_BUILD_SLIDES);
  return run.slice(start, start + MAX_BUILD_SLIDES) as HTMLElement[];
}
