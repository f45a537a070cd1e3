// Added to a page by the commands that drive a browser.
import { all, create } from "../dom.ts";
import { isOn } from "../stage/state.ts";
import { lastStep, showStep } from "../stage/steps.ts";
import { makeHandout } from "./handout.ts";
import { settle } from "./settle.ts";

const slides = () => all(document, ".slides > article");

function fitAll(): void {
  dispatchEvent(new Event("beforeprint"));
}

/** What had to be done to make each slide fit, or nothing. */
function overfull(): string[] {
  fitAll();
  return slides().map((slide) => slide.querySelector(":scope > .overfull")?.textContent ?? "");
}

/** A link to a slide's number needs an id to lead to. One to a file beside the document has nowhere to lead. */
function mendLinks(): void {
  for (const link of all<HTMLAnchorElement>(document, "a[href]")) {
    if (link.origin !== location.origin) continue;
    const slide = slides()[Number(/^#(\d+)(\.\d+)?$/.exec(link.hash)?.[1]) - 1];
    if (link.pathname !== location.pathname) link.removeAttribute("href");
    else if (slide) link.hash = slide.id ||= `slide-${link.hash.slice(1)}`;
  }
}

function spreadSteps(slide: HTMLElement): void {
  for (let step = lastStep(slide); step > 0; step--) {
    const copy = slide.cloneNode(true) as HTMLElement;
    copy.removeAttribute("id");
    copy.classList.add("again");
    // Only the first page of a slide gets a bookmark.
    for (const heading of all(copy, "h1, h2, h3, h4, h5, h6")) heading.setAttribute("role", "none");
    copy.querySelector(":scope > .notes")?.remove();
    showStep(copy, step);
    slide.after(copy);
  }
  showStep(slide, 0);
}

async function arrange({ steps, handout }: { steps?: boolean; handout?: boolean }): Promise<void> {
  mendLinks();
  if (!isOn("stage")) return;
  fitAll();
  for (const slide of slides()) {
    if (steps) spreadSteps(slide);
    else for (const part of all(slide, ".later, .resting")) part.classList.remove("later", "resting");
  }
  document.head.append(create("link", { rel: "stylesheet", href: "/-/static/styles/paper.css" }));
  if (handout) makeHandout(slides());
  await settle(2000);
}

Object.assign(globalThis, { paper: { settle, arrange, overfull } });
