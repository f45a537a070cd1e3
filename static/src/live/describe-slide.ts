import { authoredText } from "../dom.ts";
import type { SlideTraits } from "./match-slides.ts";

/** The text is read only on demand, because most slides of an update are recognised by their element. */
export function describeSlide(slide: HTMLElement): SlideTraits {
  return {
    node: slide,
    get title() {
      return slide.querySelector(":scope > .content > :is(h1, h2), .canvas :is(h1, h2, h3)")?.textContent ?? "";
    },
    get text() {
      const value = authoredText(slide, ".program");
      Object.defineProperty(this, "text", { value });
      return value;
    },
  };
}
