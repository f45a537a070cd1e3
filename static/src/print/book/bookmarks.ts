import type { Bookmark } from "../../../../server/protocol/book.ts";
import { create, queryAll } from "../../dom.ts";
import { textOf } from "./arrange.ts";

/** Gives each heading an anchor whose name is plain in a PDF, and lists the headings. Chapters go under their parts. */
export function addBookmarks(): Bookmark[] {
  let isInPart = false;
  const headings = queryAll(document, ".masthead h1, .prose [data-depth]").filter(textOf);
  return headings.map((heading, index) => {
    const section = heading.closest<HTMLElement>("main > section");
    const isPart = section?.matches(".part") ?? false;
    isInPart = isPart || (isInPart && section?.dataset.matter === "main");
    const id = `book-heading-${index + 1}`;
    (heading.querySelector(".section-number") ?? heading).prepend(create("span", { id }));
    return { id, title: textOf(heading), level: Number(heading.dataset.depth ?? 1) + Number(isInPart && !isPart) };
  });
}
