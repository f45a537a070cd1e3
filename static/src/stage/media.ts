import { all } from "../dom.ts";
import type { Show } from "./show.ts";
import { isConsole, isOn } from "./state.ts";

function load(element: Element): void {
  if (element instanceof HTMLVideoElement && element.preload === "none") element.preload = "auto";
  if (element instanceof HTMLIFrameElement && element.dataset.src && !element.hasAttribute("src")) {
    element.src = element.dataset.src;
  }
}

/** A frame can be stopped only by unloading it. A fresh element does so without adding to the window's history. */
function stop(frame: HTMLIFrameElement): void {
  const source = frame.getAttribute("src");
  if (!source) return;
  const fresh = document.createElement("iframe");
  for (const { name, value } of frame.attributes) if (name !== "src") fresh.setAttribute(name, value);
  fresh.dataset.src = source;
  frame.replaceWith(fresh);
}

/** Loads frames and videos one slide ahead, or as they scroll near, and stops them when their slide is left. */
export function manageMedia(show: Show): void {
  let live: HTMLElement[] = [];
  const near = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) if (isIntersecting && !isOn("stage")) load(target);
    },
    { rootMargin: "600px" },
  );

  show.moved.listen((isOtherSlide) => {
    near.disconnect();
    if (!isOn("stage")) {
      for (const element of all(show.root, "iframe, video")) near.observe(element);
      return;
    }
    const left = live.filter((slide) => isOtherSlide && slide !== show.current);
    live = show.slides.slice(show.position.slide, show.position.slide + 2);
    for (const slide of left) {
      for (const player of all<HTMLMediaElement>(slide, "video, audio")) player.pause();
      for (const frame of all<HTMLIFrameElement>(slide, "iframe")) stop(frame);
    }
    for (const element of live.flatMap((slide) => all(slide, "iframe, video"))) load(element);
    // The sound comes from the audience's window.
    if (isConsole) for (const video of all<HTMLVideoElement>(show.current, "video")) video.muted = true;
  });
}
