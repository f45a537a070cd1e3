// This file chooses the paper of a PDF, in the terms of the browser's `Page.printToPDF`.
import type { HandoutLayout } from "../protocol/handout.ts";

/** The paper for articles and handouts, in inches. */
export const A4 = {
  // The browser rounds up to whole points, and A4 is 595.3 points wide.
  paperWidth: 8.26,
  paperHeight: 11.69,
  marginTop: 0.7,
  marginBottom: 0.7,
  marginLeft: 0.63,
  marginRight: 0.63,
};

export const slidesPerPage = ["1", "2", "3", "4", "6", "8", "9"] as const;
export type SlidesPerPage = (typeof slidesPerPage)[number];

const grids: Record<SlidesPerPage, { columns: number; lines?: HandoutLayout["lines"]; landscape?: boolean }> = {
  1: { columns: 1, lines: "below" },
  2: { columns: 1 },
  3: { columns: 1, lines: "beside" },
  4: { columns: 2, landscape: true },
  6: { columns: 2 },
  8: { columns: 2 },
  9: { columns: 3, landscape: true },
};

const PIXELS_PER_INCH = 96;
const GAP = 20;
/** A slide with lines beside it takes this share of the page's width. */
const SHARE_BESIDE_LINES = 0.6;
const FOOTER = `<div style="display:flex;justify-content:space-between;gap:2em;width:100%;margin:0 0.63in 0.15in;font:8pt sans-serif;color:#596275">
<span class="title"></span><span style="white-space:nowrap"><span class="pageNumber"></span> / <span class="totalPages"></span></span></div>`;

/**
 * The slides keep their size in the page, and the whole page is printed smaller. CSS `zoom` would not scale a frame's
 * content, and would break lines differently.
 */
export function planHandout(perPage: SlidesPerPage | undefined, slideWidth: number) {
  const { columns, lines, landscape = false } = perPage ? grids[perPage] : { columns: 1, lines: undefined };
  const [across, down] = landscape ? [A4.paperHeight, A4.paperWidth] : [A4.paperWidth, A4.paperHeight];
  // A little is kept back, so that rounding never moves a row to the next page.
  const width = (across - A4.marginLeft - A4.marginRight) * PIXELS_PER_INCH - 2;
  const rowHeight = (((down - A4.marginTop - A4.marginBottom) * PIXELS_PER_INCH - 6) * columns) / Number(perPage ?? 1);
  const columnWidth = lines === "beside" ? width * SHARE_BESIDE_LINES : (width + GAP) / columns - GAP;
  const scale = Math.min(columnWidth / slideWidth, (rowHeight - GAP) / 700);
  const layout: HandoutLayout = {
    perPage: perPage && Number(perPage),
    columns,
    lines,
    rowHeight: rowHeight / scale,
    pixel: 1 / scale,
  };
  const footer = perPage && { displayHeaderFooter: true, headerTemplate: "<span></span>", footerTemplate: FOOTER };
  return { layout, paper: { ...A4, landscape, scale, ...footer } };
}
