import { create, queryAll } from "../dom.ts";
import { onFontLoaded } from "../fonts.ts";
import { findBuild } from "../stage/builds.ts";
import { cloneSlide } from "../stage/clone-slide.ts";
import { fitSlide } from "../stage/fit.ts";
import { slideWidth } from "../stage/slide-units.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { html, isOn, setMode } from "../stage/state.ts";

/** The inset stays this long after the pointer has gone, so that it does not flicker as the mouse leaves the slide. */
const LINGER_MS = 2500;

/** Fills a frame with the slide as the projector shows it. In a frame, the stage's styles apply and the page's do not. */
function fillFrame(frame: HTMLIFrameElement, { current: slide, position }: Slideshow): void {
  const page = frame.contentDocument;
  if (!page) return;
  const root = page.documentElement;
  for (const { name, value } of html.attributes) root.setAttribute(name, value);
  root.className = "talk stage ready";
  const copy = cloneSlide(slide);
  // The other slides of its build decide where its text stands.
  const build = findBuild(slide);
  const copies = build.map((each) => (each === slide ? copy : cloneSlide(each)));
  for (const each of copies) each.classList.toggle("current", each === copy);
  const main = create("main", { class: "slides" }, ...copies);
  main.style.setProperty("--scale", String(frame.clientWidth / slideWidth()));
  main.style.counterReset = `slide ${position.slide - build.indexOf(slide)}`;
  page.body.replaceChildren(main);
  const styles = queryAll(document, "link[rel=stylesheet], style").filter((style) => !slide.contains(style));
  const wanted = styles.map(({ outerHTML }) => outerHTML).join("");
  if (page.head.innerHTML !== wanted) page.head.replaceChildren(...styles.map((style) => style.cloneNode(true)));
  fitSlide(copy);
}

/**
 * Ink has no place on text that flows. So while the presenter draws or points, a follower in the reading view also gets
 * a small copy of the slide, under the same ink.
 */
export function addSlideInset(slideshow: Slideshow, overlay: SVGElement): void {
  // The doctype keeps the frame out of quirks mode, in which tables and lines have other sizes.
  const frame = create("iframe", { class: "inset", srcdoc: "<!doctype html>", "data-ui": true, inert: true });
  const fill = () => isOn("inked") && fillFrame(frame, slideshow);
  frame.title = "The slide as the presenter shows it";
  frame.addEventListener("load", () => {
    const page = frame.contentDocument;
    const refit = () => queryAll(page ?? frame, ".slides > .current").forEach(fitSlide);
    page?.addEventListener("load", refit, true);
    if (page) onFontLoaded(refit, page);
    fill();
  });

  const hasMarks = () => overlay.querySelector("path, .dot:not([display=none])") !== null;
  let lingerTimer = 0;
  const update = (lingers: boolean) => {
    const isWanted = hasMarks() && isOn("in-step") && !isOn("stage");
    clearTimeout(lingerTimer);
    if (isWanted === isOn("inked")) return;
    if (!isWanted && lingers) {
      lingerTimer = setTimeout(update, LINGER_MS, false);
      return;
    }
    setMode("inked", isWanted);
    if (isWanted && !frame.isConnected) document.body.append(frame);
    else fill();
  };
  const watched = { subtree: true, childList: true, attributeFilter: ["display"] };
  new MutationObserver(() => update(true)).observe(overlay, watched);
  new MutationObserver(() => update(false)).observe(html, { attributeFilter: ["class"] });
  new ResizeObserver(fill).observe(frame);
  slideshow.moved.listen(() => {
    update(false);
    fill();
  });
}
