import { queryAll } from "../dom.ts";
import type { Slideshow } from "./slideshow.ts";
import { isOn, isPresenterView } from "./state.ts";

function load(element: Element): void {
  if (element instanceof HTMLVideoElement && element.preload === "none") element.preload = "auto";
  if (element instanceof HTMLIFrameElement && element.dataset.src && !element.hasAttribute("src")) {
    element.src = element.dataset.src;
  }
}

/** A frame can be stopped only by unloading it. A fresh element does so without adding to the window's history. */
function unloadFrame(frame: HTMLIFrameElement): void {
  const source = frame.getAttribute("src");
  if (!source) return;
  const fresh = document.createElement("iframe");
  for (const { name, value } of frame.attributes) if (name !== "src") fresh.setAttribute(name, value);
  fresh.dataset.src = source;
  frame.replaceWith(fresh);
}

/** Loads frames and videos one slide ahead, or as they scroll near, and stops them when their slide is left. */
export function manageMedia(slideshow: Slideshow): void {
  let loadedSlides: HTMLElement[] = [];
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) if (isIntersecting && !isOn("stage")) load(target);
    },
    { rootMargin: "600px" },
  );

  slideshow.moved.listen((isOtherSlide) => {
    observer.disconnect();
    if (!isOn("stage")) {
      for (const element of queryAll(slideshow.root, "iframe, video")) observer.observe(element);
      return;
    }
    const leftSlides = loadedSlides.filter((slide) => isOtherSlide && slide !== slideshow.current);
    loadedSlides = slideshow.slides.slice(slideshow.position.slide, slideshow.position.slide + 2);
    for (const slide of leftSlides) {
      for (const player of queryAll<HTMLMediaElement>(slide, "video, audio")) player.pause();
      for (const frame of queryAll<HTMLIFrameElement>(slide, "iframe")) unloadFrame(frame);
    }
    for (const element of loadedSlides.flatMap((slide) => queryAll(slide, "iframe, video"))) load(element);
    // The sound comes from the audience's window.
    if (isPresenterView) for (const video of queryAll<HTMLVideoElement>(slideshow.current, "video")) video.muted = true;
  });
}
