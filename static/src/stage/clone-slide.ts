import { queryAll } from "../dom.ts";

/** Returns a copy of a slide that loads no frame, plays no video and has no buttons. */
export function cloneSlide(slide: HTMLElement): HTMLElement {
  const copy = slide.cloneNode(true) as HTMLElement;
  copy.removeAttribute("id");
  copy.classList.add("current");
  for (const part of queryAll(copy, ".notes, button")) part.remove();
  for (const frame of queryAll(copy, "iframe")) frame.removeAttribute("src");
  for (const player of queryAll(copy, "video, audio")) player.removeAttribute("autoplay");
  return copy;
}
