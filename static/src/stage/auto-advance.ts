import { queryAll } from "../dom.ts";
import { showToast } from "../tools/toast.ts";
import type { KeyCommand } from "./key-command.ts";
import type { SlideNavigation } from "./navigation.ts";
import type { Slideshow } from "./slideshow.ts";
import { isOn, isTyping } from "./state.ts";
import { lastStep } from "./steps.ts";

const MIN_STEP_SECONDS = 1;
const busyModes = ["overview", "blackout", "drawing", "pointing", "zoomed"] as const;

/** Turns the slides that have an `advance` time, in a loop. Returns the command that pauses that. */
export function advanceByItself(slideshow: Slideshow, navigation: SlideNavigation): KeyCommand {
  let timer = 0;
  let isPaused = false;
  const secondsOf = (slide: HTMLElement) => Number.parseFloat(slide.dataset.advance ?? "");
  const isInUse = () =>
    busyModes.some(isOn) ||
    document.querySelector("dialog[open], .current [data-playing]") !== null ||
    queryAll<HTMLMediaElement>(slideshow.current, "video, audio").some(({ paused, loop }) => !paused && !loop);

  const turn = () => {
    const next = slideshow.nextPosition;
    // A subcommand that drives this page has added `paper`, and turns the slides itself.
    if (isPaused || !isOn("stage") || document.hidden || isInUse() || "paper" in window) return wait();
    // Someone who has walked away may have left the caret in a snippet.
    if (isTyping()) (document.activeElement as HTMLElement).blur();
    if (next && next.slide < slideshow.count) navigation.move(1);
    else slideshow.goTo(0);
    wait();
  };
  const wait = () => {
    clearTimeout(timer);
    const seconds = secondsOf(slideshow.current) / (lastStep(slideshow.current) + 1);
    if (seconds > 0) timer = setTimeout(turn, 1000 * Math.min(86_400, Math.max(MIN_STEP_SECONDS, seconds)));
  };
  slideshow.moved.listen(wait);
  slideshow.slidesChanged.listen(wait);
  for (const type of ["keydown", "pointerdown"]) addEventListener(type, wait, true);

  return {
    group: "Move",
    label: "Pause or resume turning by itself",
    keys: ["A"],
    run() {
      isPaused = !isPaused;
      if (!slideshow.slides.some((slide) => secondsOf(slide) > 0)) showToast("This talk has no advance setting.");
      else showToast(isPaused ? "The slides wait for you. Press A to resume." : "The slides turn by themselves.");
    },
  };
}
