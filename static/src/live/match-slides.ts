import { type Matches, matchItems, similarity } from "../matching.ts";

/** What a slide is recognised by after a save. */
export interface SlideTraits {
  /** The slide's element. An update keeps it only if nothing in the slide has changed. */
  node?: object;
  title: string;
  /** The text of the whole slide, with its title. */
  text: string;
}

const MIN_SIMILARITY = 0.6;

/** Pairs the slides that were rewritten in place: as many new ones stand between the same neighbours. */
function fillGaps(matches: Matches, length: number): Matches {
  const filled = [...matches];
  const taken = new Set(matches);
  let [lastFrom, lastTo] = [-1, -1];
  for (const [from, to] of [...matches, length].entries()) {
    if (to === undefined) continue;
    const gap = Array.from({ length: from - lastFrom - 1 }, (_, offset) => lastTo + 1 + offset);
    if (to - lastTo === from - lastFrom && !gap.some((index) => taken.has(index))) {
      filled.splice(lastFrom + 1, gap.length, ...gap);
    }
    [lastFrom, lastTo] = [from, to];
  }
  return filled;
}

/** Finds slides by what they show. Ids are no help, since slides of one title are numbered in order. */
export function recogniseSlides(before: readonly SlideTraits[], after: readonly SlideTraits[]): Matches {
  return matchItems(before, after, [
    { key: ({ node }) => node },
    { key: ({ text }) => text },
    { key: ({ title }) => title || undefined, score: (old, fresh) => similarity(old.text, fresh.text) },
    { key: () => true, score: (old, fresh) => similarity(old.text, fresh.text) - MIN_SIMILARITY },
  ]);
}

/** Finds each slide in the next version of its talk, even if it was rewritten. */
export function matchSlides(before: readonly SlideTraits[], after: readonly SlideTraits[]): Matches {
  return fillGaps(recogniseSlides(before, after), after.length);
}

/** Returns the index of the slide that takes the place of one that is gone. */
export function findSuccessor(matches: Matches, index: number): number {
  return (matches.slice(0, index).findLast((to) => to !== undefined) ?? -1) + 1;
}
