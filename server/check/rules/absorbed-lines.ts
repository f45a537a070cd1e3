import { createDiagnostic } from "../diagnostics.ts";
import type { FileRange } from "../file-range.ts";
import type { SourceDocument } from "../source-document.ts";
import type { CheckRule } from "./rule.ts";

const hint = "Put a blank line above it.";

/**
 * Tells whether the line above ends a quotation. A single line with a dash there names the author, and is not a bullet.
 */
function followsQuotation(line: FileRange | undefined, doc: SourceDocument): boolean {
  return line !== undefined && /["”»][_*.]*\s*$/.test(doc.textAt(doc.lineRange(line.file, line.range.start.line - 1)));
}

/**
 * Reports a heading or list directly under a legacy paragraph. Such a paragraph ends only at a blank line, so it
 * absorbs them.
 */
export const checkAbsorbedLines: CheckRule = (doc) =>
  doc.nodesOfType("paragraph").flatMap(({ node, file }) => {
    const lines = node.children
      .filter((child) => child.type === "lineBreak" && child.soft)
      .map(({ range }) => doc.lineRange(file, range.end.line));
    const headings = lines.filter((line) => /^\*+[ \t\u00a0]+\S|^\*+\s*$/.test(doc.textAt(line)));
    const dashed = lines.filter((line) => doc.textAt(line).startsWith("- "));
    const list = dashed.length === 1 && followsQuotation(dashed[0], doc) ? [] : dashed.slice(0, 1);
    return [
      ...headings.map((line) =>
        createDiagnostic("absorbed-heading", line, "This heading shows as text of the paragraph above.", hint),
      ),
      ...list.map((line) =>
        createDiagnostic("absorbed-bullet", line, "This bullet shows as text of the paragraph above.", hint),
      ),
    ];
  });
