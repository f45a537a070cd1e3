import type { Position } from "../../../server/protocol/stage.ts";
import type { Show } from "./show.ts";

/** Safari refuses more than a hundred changes of address in ten seconds, which a held key would make. */
const LEAST_PAUSE_MS = 120;

/** `#3` is the third slide, and `#3.2` its second step. */
export function hashOf({ slide, step }: Position): string {
  return `#${slide + 1}${step > 0 ? `.${step}` : ""}`;
}

function targetOf(hash: string): Element | null {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;
  }
}

/** Any other anchor stands for the slide that holds it. */
export function positionOf(hash: string, show: Show): Position | undefined {
  const numbers = /^#(\d+)(?:\.(\d+))?$/.exec(hash);
  if (numbers) return { slide: Number(numbers[1]) - 1, step: Number(numbers[2] ?? 0) };
  const target = targetOf(hash);
  const slide = show.slides.findIndex((each) => each.contains(target));
  if (slide < 0) return undefined;
  const staysHere = slide === show.position.slide && target !== show.current;
  return { slide, step: staysHere ? show.position.step : 0 };
}

export function keepHash(show: Show): void {
  let written = Number.NEGATIVE_INFINITY;
  let timer = 0;
  const write = () => {
    written = performance.now();
    const hash = hashOf(show.position);
    if (hash !== (location.hash || "#1")) history.replaceState(history.state, "", hash);
  };
  show.moved.listen(() => {
    clearTimeout(timer);
    const wait = written + LEAST_PAUSE_MS - performance.now();
    if (wait > 0) timer = setTimeout(write, wait);
    else write();
  });
  addEventListener("hashchange", () => {
    const position = positionOf(location.hash || "#1", show);
    if (position) show.go(position);
  });
}
