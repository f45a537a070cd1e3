import { create, queryAll } from "../../dom.ts";

/** Something that starts on a new page. */
export interface Chapter {
  id: string;
  /** The text of its running head. */
  title: string;
  isFront: boolean;
  isPart: boolean;
}

const HEADING = ":is(h1, h2, h3, h4, h5, h6)";

/** Returns a heading's words without its footnote marks, or the copy of a formula that is for screen readers. */
export function textOf(heading: Element): string {
  const copy = heading.cloneNode(true) as Element;
  for (const part of queryAll(copy, ".footnote-mark, .katex-mathml")) part.remove();
  return copy.textContent?.replace(/\s+/g, " ").trim() ?? "";
}

/** Gives the text before the first section, which may be bare text or raw HTML, a section of its own. */
function wrapLeadingText(main: HTMLElement): void {
  const nodes = [...main.childNodes];
  const end = nodes.findIndex((node) => node instanceof Element && node.matches("section, .footnotes, .addresses"));
  const lead = create("section", { class: "lead" }, ...nodes.slice(0, end < 0 ? undefined : end));
  if (main.querySelector(':scope > [data-matter="front"]')) lead.dataset.matter = "front";
  main.prepend(lead);
  lead.classList.toggle("runs-on", !lead.textContent?.trim() && !lead.querySelector("img, svg, video, iframe"));
}

/** Makes the contents a chapter, with room for page numbers. `.toc` within a section leaves them in that section. */
function arrangeContents(main: HTMLElement, abstract: Element | null): void {
  for (const link of queryAll<HTMLAnchorElement>(document, "nav.contents a")) {
    const target = document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
    const section = target?.parentElement;
    if (section === abstract && section?.querySelector(HEADING) === target) link.closest("li")?.remove();
    if (section?.matches(".part")) link.closest("li")?.classList.add("part-entry");
    const number = queryAll(link, ".section-number").map((label) => link.removeChild(label));
    const title = create("span", { class: "entry-title" }, link.textContent?.trim() ?? "");
    link.replaceChildren(...number, title, create("span", { class: "page-number" }));
  }
  const contents = document.querySelector("nav.contents:not(main > section *)");
  if (!contents) return;
  const label = contents.querySelector(".label");
  label?.remove();
  const section = create("section", { "data-matter": "front" }, create("h2", {}, label?.textContent ?? ""), contents);
  if (abstract) abstract.after(section);
  else main.prepend(section);
}

/** Chromium cannot set a note at the foot of a page, so each goes to the end of the chapter that first refers to it. */
function moveFootnotes(main: HTMLElement): void {
  for (const note of queryAll(main, ":scope > .footnotes > li")) {
    const mark = document.getElementById(note.id.replace("footnote-", "footnote-mark-"));
    const chapter = mark?.closest("main > section");
    if (!chapter) continue;
    const list = chapter.querySelector(":scope > .footnotes") ?? create("ol", { class: "footnotes" });
    list.append(note);
    chapter.append(list);
  }
  main.querySelector(":scope > .footnotes:empty")?.remove();
}

/** A chapter's heading may be of any level, so the styles and the bookmarks go by the depth below it. */
function rankHeadings(section: HTMLElement): void {
  const headings = queryAll(section, HEADING);
  const top = section.matches(".lead") ? 1 : Number(headings[0]?.tagName[1]);
  for (const heading of headings) heading.dataset.depth = String(Math.max(1, Number(heading.tagName[1]) - top + 1));
}

/** Puts an article's page in a book's order: the title page with the abstract, the contents, and the chapters. */
export function arrangeBook(): Chapter[] {
  const main = document.querySelector<HTMLElement>("main.prose");
  if (!main) return [];
  for (const part of queryAll(document, ".anchor, .footnotes .back")) part.remove();
  for (const details of queryAll<HTMLDetailsElement>(main, "details:not(.exercise *)")) details.open = true;
  const facts = main.querySelector(":scope > .title-block");
  if (facts) document.querySelector(".masthead")?.append(facts);
  const contents = main.querySelector(":scope > nav.contents");
  if (contents) main.before(contents);
  wrapLeadingText(main);
  const abstract = main.querySelector(":scope > .abstract");
  if (abstract) main.prepend(abstract);
  abstract?.classList.add("runs-on");
  arrangeContents(main, abstract);
  moveFootnotes(main);

  for (const section of queryAll(main, ":scope > section")) rankHeadings(section);
  return queryAll(main, ":scope > section:not(.runs-on)").map((section, index) => {
    section.id = `book-chapter-${index + 1}`;
    const heading = section.querySelector(`:scope > ${HEADING}`);
    const title = heading ? textOf(heading) : "";
    const number = heading?.querySelector(".section-number")?.textContent;
    const head = number ? `${number}\u2002${title.slice(number.length).trim()}` : title;
    return {
      id: section.id,
      title: head,
      isFront: section.dataset.matter === "front",
      isPart: section.matches(".part"),
    };
  });
}
