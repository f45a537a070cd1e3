// The subcommands that drive a browser inject this script, and call it through the global `paper`.
import type { HandoutLayout } from "../../../server/protocol/handout.ts";
import { create, queryAll } from "../dom.ts";
import { matchBackdrop } from "../stage/backdrop.ts";
import { html, isOn } from "../stage/state.ts";
import { layOutBook, numberBook } from "./book/index.ts";
import { layOutHandout } from "./handout.ts";
import { loadAllContent } from "./load-content.ts";
import { numberPages, showForPicture } from "./pictures.ts";
import { copyForPieces, copyForSteps, listSteps } from "./step-pages.ts";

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

async function prepareForPrint({ steps, handout }: { steps?: boolean; handout?: HandoutLayout }): Promise<void> {
  fixLinks();
  if (!isOn("stage")) return;
  fitAll();
  // The page starts this too, but nothing waits for it there.
  await Promise.all(findSlides().map(matchBackdrop));
  for (const slide of findSlides()) {
    if (steps) copyForSteps(slide, listSteps(slide));
    else copyForPieces(slide);
  }
  html.classList.toggle("each-step", steps === true);
  if (!steps) for (const part of queryAll(document, ".later, .resting")) part.classList.remove("later", "resting");
  document.head.append(create("link", { rel: "stylesheet", href: "/-/static/styles/paper.css" }));
  if (handout) layOutHandout(findSlides(), handout);
  await loadAllContent(2000);
}

Object.assign(globalThis, {
  paper: {
    loadAllContent,
    prepareForPrint,
    listOverfull,
    layOutBook,
    numberBook,
    numberPages: () => numberPages(findSlides()),
    showForPicture: (index: number) => showForPicture(findSlides(), index),
  },
});
