import { rewriteLinks } from "../../../deck/links.ts";
import type { DialectSlide } from "../reader.ts";

/**
 * Turns reveal.js's addresses of slides into ours. `#/intro` names an anchor, and `#/2/1` a column and a row, which
 * count from `origin`. `isBelow` tells for each slide whether it stands under the one before.
 */
export function linkSlides(slides: readonly DialectSlide[], isBelow: readonly boolean[], origin: number): void {
  const columns: number[][] = [];
  let number = 0;
  for (const [index, { isHidden }] of slides.entries()) {
    if (!isBelow[index]) columns.push([]);
    if (!isHidden) columns.at(-1)?.push(++number);
  }
  const shown = columns.filter((column) => column.length > 0);
  const toAddress = (url: string) => {
    const [, column, row = origin, anchor] = /^#\/(?:(\d+)(?:\/(\d+))?|([^/]+))(?:\/.*)?$/.exec(url) ?? [];
    const target = anchor ?? shown[Number(column) - origin]?.[Number(row) - origin];
    return target === undefined ? undefined : `#${target}`;
  };
  for (const { children } of slides) rewriteLinks(children, ({ url }) => toAddress(url));
}
