import { findBuild } from "./builds.ts";
import type { Slideshow } from "./slideshow.ts";
import { html, isOn, isPresenterView } from "./state.ts";

const timing = {
  fade: { duration: 320, easing: "ease-out" },
  slide: { duration: 420, easing: "cubic-bezier(.3, 0, .1, 1)" },
};

/** Plays the transition of each slide that the talk turns to. Going back plays the same one in reverse. */
export function playTransitions(slideshow: Slideshow): void {
  let shown: HTMLElement | undefined;
  let playing: Animation[] = [];
  slideshow.moved.listen((isOtherSlide) => {
    const [from, to] = [shown, slideshow.current];
    shown = to;
    if (!isOtherSlide) return;
    for (const animation of playing.splice(0)) animation.cancel();
    const isStill = !isOn("stage") || isOn("overview") || isPresenterView || !html.classList.contains("ready");
    if (!from?.isConnected || isStill || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const isForward = slideshow.slides.indexOf(from) < slideshow.position.slide;
    const kind = (isForward ? to : from).dataset.transition;
    if ((kind !== "fade" && kind !== "slide") || findBuild(to).includes(from)) return;

    const distance = slideshow.root.clientWidth * (isForward === (html.dir !== "rtl") ? 1 : -1);
    const keyframes =
      kind === "fade"
        ? { from: {}, to: { opacity: [0, 1], zIndex: [1, 1] } }
        : { from: { translate: ["0px", `${-distance}px`] }, to: { translate: [`${distance}px`, "0px"] } };
    playing = [
      from.animate({ ...keyframes.from, visibility: ["visible", "visible"] }, timing[kind]),
      to.animate(keyframes.to, timing[kind]),
    ];
  });
}
