import { queryAll } from "../dom.ts";

/** A section is being read once its heading is within this share of the window's height from the top. */
const READING_LINE = 0.25;

export interface ContentsLink {
  link: HTMLAnchorElement;
  heading: HTMLElement;
}

function findTarget({ hash }: HTMLAnchorElement | Location): HTMLElement | null {
  const id = hash.slice(1);
  try {
    return document.getElementById(id) ?? document.getElementById(decodeURIComponent(id));
  } catch {
    return null;
  }
}

export function listEntries(contents: HTMLElement): ContentsLink[] {
  return queryAll<HTMLAnchorElement>(contents, "a").flatMap((link) => {
    const heading = findTarget(link);
    return heading ? { link, heading } : [];
  });
}

/** Returns the entry of the section that is being read, or nothing above the first. */
export function findCurrent(entries: readonly ContentsLink[]): ContentsLink | undefined {
  const topOf = (entry: ContentsLink) => entry.heading.getBoundingClientRect().top;
  const line = innerHeight * READING_LINE;
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
  // The last sections may never reach the line, and after a jump to a short section the next one is above it too.
  const limit = isAtEnd ? innerHeight : line;
  const target = findTarget(location);
  const chosen = entries.find(({ heading }) => heading === target);
  if (chosen && topOf(chosen) >= 0 && topOf(chosen) < limit) return chosen;
  // A heading in a closed `details` has no place.
  return entries.filter((entry) => topOf(entry) < limit && entry.heading.getClientRects().length > 0).at(-1);
}

/** Scrolls a list until a link is well within it. `scrollIntoView` would scroll the page as well. */
export function reveal(link: Element, list: Element): void {
  const [inner, outer] = [link.getBoundingClientRect(), list.getBoundingClientRect()];
  const bottom = Math.min(outer.bottom, innerHeight);
  const margin = (bottom - outer.top) / 6;
  if (inner.top < outer.top + margin || inner.bottom > bottom - margin)
    list.scrollTop += inner.top - (outer.top + bottom) / 2;
}
