import type { Chapter } from "./arrange.ts";
import type { PageNumbers } from "./page-numbers.ts";

const LONGEST_HEAD = 52;

/** A head that took a second line would run into the text. */
function shorten(text: string): string {
  const characters = [...text];
  if (characters.length <= LONGEST_HEAD) return text;
  return `${characters
    .slice(0, LONGEST_HEAD)
    .join("")
    .replace(/[\s,:;]+\S{0,15}$/, "")}…`;
}

/**
 * Returns counter styles with a symbol for each page, through which `book.css` shows the page counter in the margins.
 * Named pages could not do this, since Chromium cannot tell a chapter's first page from its others.
 */
export function runningHeadsCss(title: string, chapters: readonly Chapter[], numbers: PageNumbers): string {
  const starts = new Map(chapters.map((chapter) => [numbers.pageOf(chapter.id), chapter]));
  let chapter: Chapter | undefined;
  const pages = Array.from({ length: numbers.pageCount }, (_, page) => {
    chapter = starts.get(page) ?? chapter;
    const hasHead = page > 0 && !starts.has(page);
    const head = hasHead && chapter?.title !== title ? shorten(chapter?.title ?? "") : "";
    const isBare = page === 0 || starts.get(page)?.isPart;
    return { title: hasHead ? shorten(title) : "", chapter: head, number: isBare ? "" : numbers.labelOf(page) };
  });
  const styles = (["title", "chapter", "number"] as const).map((name) => {
    const symbols = pages.map((page) => `"${CSS.escape(page[name])}"`);
    return `@counter-style book-${name} { system: fixed; symbols: ${symbols.join(" ")}; }`;
  });
  return styles.join("\n");
}
