import { queryAll } from "../dom.ts";

/** Returns the number of the slide that each page shows. The copies of a slide for its steps share its number. */
export function numberPages(pages: HTMLElement[]): number[] {
  let number = 0;
  return pages.map((page) => (page.matches(".again") ? number : ++number));
}

/** Brings one page to the corner of the window, and waits until it is painted. */
export async function showForPicture(pages: HTMLElement[], shown: number): Promise<void> {
  for (const [index, page] of pages.entries()) page.classList.toggle("pictured", index === shown);
  const pictures = queryAll<HTMLImageElement>(document, ".pictured img").filter(({ complete }) => complete);
  await Promise.allSettled(pictures.map((picture) => picture.decode()));
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
}
