import type { SlidePosition } from "../../../server/protocol/stage.ts";
import { takeWordsOfHit } from "../search/chosen-hit.ts";
import { findMatch } from "./find-words.ts";
import { scrollToPart } from "./slide-scroll.ts";
import type { Slideshow } from "./slideshow.ts";
import { stepOf } from "./steps.ts";

/** Safari refuses more than a hundred changes of address in ten seconds, which a held key would make. */
const MIN_INTERVAL_MS = 120;

/** Formats a position: `#3` is the third slide, and `#3.2` is that slide after two steps. */
export function formatHash({ slide, step }: SlidePosition): string {
  return `#${slide + 1}${step > 0 ? `.${step}` : ""}`;
}

export function findTarget(hash: string): Element | null {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;
  }
}

/** Parses a hash such as `#3.2`. Any other anchor stands for the slide that contains it, at a step that shows it. */
export function parseHash(hash: string, slideshow: Slideshow): SlidePosition | undefined {
  const numbers = /^#(\d+)(?:\.(\d+))?$/.exec(hash);
  if (numbers) return { slide: Number(numbers[1]) - 1, step: Number(numbers[2] ?? 0) };
  const target = findTarget(hash);
  const slide = slideshow.slides.findIndex((each) => each.contains(target));
  const container = slideshow.slides[slide];
  if (!container || !target) return undefined;
  const staysHere = slide === slideshow.position.slide && target !== slideshow.current;
  return { slide, step: Math.max(stepOf(container, target), staysHere ? slideshow.position.step : 0) };
}

/** Keeps the URL's hash and the position in the talk in sync, in both directions. */
export function syncHash(slideshow: Slideshow): void {
  let lastWrite = Number.NEGATIVE_INFINITY;
  let timer = 0;
  const write = () => {
    lastWrite = performance.now();
    const hash = formatHash(slideshow.position);
    try {
      if (hash !== (location.hash || "#1")) history.replaceState(history.state, "", hash);
    } catch {
      // Older versions of Safari count over thirty seconds, and throw until those have passed.
      timer = setTimeout(write, 1000);
    }
  };
  slideshow.moved.listen(() => {
    clearTimeout(timer);
    const wait = lastWrite + MIN_INTERVAL_MS - performance.now();
    if (wait > 0) timer = setTimeout(write, wait);
    else write();
  });
  const showTarget = (target: Element | null) => {
    if (target && slideshow.current.contains(target)) scrollToPart(slideshow.current, target);
  };
  addEventListener("hashchange", ({ oldURL, newURL }) => {
    // Back and Forward between the two views change the view, and leave the position as it is.
    if (oldURL.split("#")[0] !== newURL.split("#")[0]) return;
    // A write that was put off may have replaced the new hash in the address already.
    const { hash } = new URL(newURL || location.href);
    const [position, target] = [parseHash(hash || "#1", slideshow), findTarget(hash)];
    if (position) slideshow.go(position);
    showTarget(target);
  });
  const match = findMatch(slideshow.current, slideshow.position.slide, takeWordsOfHit());
  const firstTarget = findTarget(location.hash);
  const showFirst = () => (match ? scrollToPart(slideshow.current, match) : showTarget(firstTarget));
  requestAnimationFrame(() => document.fonts.ready.then(() => requestAnimationFrame(showFirst)));
}
