import type { Heading } from "../../deck/nodes.ts";
import type { ParseState } from "../state.ts";

/**
 * Makes the first heading of a `.md` file its title, unless a setting gives one. It runs before `plain-sections`,
 * because a heading that ranks as the document's own moves out of the body and starts no section.
 */
export function findPlainTitle(state: ParseState): void {
  const { plainBlocks, head, long } = state;
  if (head.header.title.length > 0) return;
  const headings = plainBlocks
    .filter((block) => block.type === "heading")
    .filter((block) => !long?.divisions.has(block));
  const [title] = headings;
  if (!title) return;
  // A heading after a marker or an abstract is a chapter's.
  const isChapter = long && plainBlocks.slice(0, plainBlocks.indexOf(title)).some((block) => long.divisions.has(block));
  const leavesBody = !isChapter && (title.level === 1 || (title === plainBlocks[0] && outranksOthers(title, headings)));
  head.header.title = leavesBody ? title.children : structuredClone(title.children);
  if (leavesBody) state.titleHeading = title;
}

function outranksOthers(first: Heading, headings: readonly Heading[]): boolean {
  return headings.every((heading) => heading === first || heading.level > first.level);
}
