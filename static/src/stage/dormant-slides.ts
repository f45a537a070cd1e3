// On the stage, the browser lays out even the slides that are out of sight. In a large talk, a slide therefore lies
// dormant, with no layout, until it is first fitted.
import { queryAll } from "../dom.ts";
import { loadFontsFor } from "../fonts.ts";

/** A page with fewer elements is laid out so quickly that nothing is gained. */
const MIN_ELEMENTS = 5000;
/** Without a layout these would load too late, or be of no use to the other slides that refer to them. */
const needsLayout = "svg [id], [loading=lazy], iframe, video, object, embed, .canvas, .content [style*='url(']";

/** An author's script may measure any slide, and a counter of theirs would skip what is not laid out. */
function authorNeedsLayout(): boolean {
  const hasCounter = (sheet: CSSStyleSheet) => {
    try {
      return [...sheet.cssRules].some(({ cssText }) => /counter-increment: (?!slide|option|none)/.test(cssText));
    } catch {
      // The rules of another site's stylesheet cannot be read.
      return false;
    }
  };
  const sheets = [...document.styleSheets].filter(({ href }) => !href?.includes("/-/static/"));
  return document.querySelector(".slides script") !== null || sheets.some(hasCounter);
}

export const isDormant = (slide: HTMLElement) => "dormant" in slide.dataset;

export function wakeSlide(slide: HTMLElement): void {
  delete slide.dataset.dormant;
}

/** Returns a function to call after each save, which deals with the slides that are new. */
export function keepSlidesDormant(root: HTMLElement): () => void {
  const known = new WeakSet<HTMLElement>();
  const update = () => {
    const slides = queryAll(root, ":scope > article");
    const added = slides.filter((slide) => !known.has(slide));
    for (const slide of added) known.add(slide);
    if (!root.getElementsByTagName("*")[MIN_ELEMENTS]) return;
    if (authorNeedsLayout()) return slides.forEach(wakeSlide);
    for (const slide of added) slide.toggleAttribute("data-dormant", !slide.querySelector(needsLayout));
    // A browser fetches a font only for text that it lays out, and by then the connection may be lost.
    loadFontsFor(added.map(({ textContent }) => textContent).join(""));
  };
  update();
  return update;
}
