import { queryAll } from "../../dom.ts";

/** What is no taller than this, in pixels, is not split between pages. A page's text is about 900 tall. */
const tallestUnsplit = {
  // Three lines cannot leave two on each page, and Chromium would leave a widow.
  "p, li, dd": 70,
  "pre, .table, .aside, .alert, blockquote, tr": 300,
  figure: 560,
};

const heightOf = (block: Element) => block.getBoundingClientRect().height;

/** Marks the blocks within which, or after which, no page should end. */
export function markBreaks(): void {
  const short = Object.entries(tallestUnsplit).flatMap(([selector, tallest]) =>
    queryAll(document, `.prose :is(${selector})`).filter((block) => heightOf(block) <= tallest),
  );
  for (const block of short) block.classList.add("unsplit");
  for (const text of queryAll(document, ".prose p:has(+ :is(pre, .code, figure, .table, ul, ol, dl, blockquote))")) {
    if (/[:：]\s*$/.test(text.textContent ?? "")) text.classList.add("lead-in");
  }
  // Many articles use a paragraph in bold as a heading.
  for (const bold of queryAll(document, ".prose p > :is(strong, b):only-child")) {
    if (bold.textContent === bold.parentElement?.textContent?.trim()) bold.parentElement?.classList.add("lead-in");
  }
}
