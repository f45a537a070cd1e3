import { finding, type Place } from "../finding.ts";
import type { Page } from "../page.ts";
import type { Rule } from "./rule.ts";

const hint = "Put a blank line above it.";

/** One dashed line there names who said it. */
function followsQuotation(line: Place | undefined, page: Page): boolean {
  return line !== undefined && /["”»][_*.]*\s*$/.test(page.textAt(page.line(line.file, line.range.start.line - 1)));
}

/** A legacy paragraph ends only at a blank line, so it takes in a heading or a list that follows it directly. */
export const absorbedLines: Rule = (page) =>
  page.all("paragraph").flatMap(({ node, file }) => {
    const lines = node.children
      .filter((child) => child.type === "lineBreak" && child.soft)
      .map(({ range }) => page.line(file, range.end.line));
    const headings = lines.filter((line) => /^\*+[ \t\u00a0]+\S|^\*+\s*$/.test(page.textAt(line)));
    const dashed = lines.filter((line) => page.textAt(line).startsWith("- "));
    const list = dashed.length === 1 && followsQuotation(dashed[0], page) ? [] : dashed.slice(0, 1);
    return [
      ...headings.map((line) =>
        finding("absorbed-heading", line, "This heading shows as text of the paragraph above.", hint),
      ),
      ...list.map((line) =>
        finding("absorbed-bullet", line, "This bullet shows as text of the paragraph above.", hint),
      ),
    ];
  });
