// The subcommands that drive a browser inject this script, and call it through the global `paper`.
import { create, queryAll } from "../dom.ts";
import { isOn } from "../stage/state.ts";
import { lastStep, showStep } from "../stage/steps.ts";
import { layOutHandout } from "./handout.ts";
import { loadAllContent } from "./load-content.ts";

const findSlides = () => queryAll(document, ".slides > article");

function fitAll(): void {
  dispatchEvent(new Event("beforeprint"));
}

/** Returns, for each slide, what had to be done to make it fit. The text is empty for a slide that fits as it is. */
function listOverfull(): string[] {
  fitAll();
  return findSlides().map((slide) => slide.querySelector(":scope > .overfull")?.textContent ?? "");
}

/**
 * Prepares links for a PDF. A link to a slide's number gets an id as its target, and a link to a file beside the
 * document is removed.
 */
function fixLinks(): void {
  for (const link of queryAll<HTMLAnchorElement>(document, "a[href]")) {
    if (link.origin !== location.origin) continue;
    const slide = findSlides()[Number(/^#(\d+)(\.\d+)?$/.exec(link.hash)?.[1]) - 1];
    if (link.pathname !== location.pathname) link.removeAttribute("href");
    else if (slide) link.hash = slide.id ||= `slide-${link.hash.slice(1)}`;
  }
}

/** Adds a copy of the slide for each of its steps, so that each step gets a page. */
function expandSteps(slide: HTMLElement): void {
  for (let step = lastStep(slide); step > 0; step--) {
    const copy = slide.cloneNode(true) as HTMLElement;
    copy.removeAttribute("id");
    copy.classList.add("again");
    // Only the first page of a slide gets a bookmark.
    for (const heading of queryAll(copy, "h1, h2, h3, h4, h5, h6")) heading.setAttribute("role", "none");
    copy.querySelector(":scope > .notes")?.remove();
    showStep(copy, step);
    slide.after(copy);
  }
  showStep(slide, 0);
}

async function prepareForPrint({ steps, handout }: { steps?: boolean; handout?: boolean }): Promise<void> {
  fixLinks();
  if (!isOn("stage")) return;
  fitAll();
  for (const slide of findSlides()) {
    if (steps) expandSteps(slide);
    else for (const part of queryAll(slide, ".later, .resting")) part.classList.remove("later", "resting");
  }
  document.head.append(create("link", { rel: "stylesheet", href: "/-/static/styles/paper.css" }));
  if (handout) layOutHandout(findSlides());
  await loadAllContent(2000);
}

Object.assign(globalThis, { paper: { loadAllContent, prepareForPrint, listOverfull } });
