import type { Deck } from "../deck/deck.ts";
import type { Code, Node } from "../deck/nodes.ts";
import { findAll, walk } from "../deck/walk.ts";
import type { DocumentAnalysis } from "./analysis.ts";

/** Maps line indexes to their new lines. An empty list deletes the line. An edit is applied whole or not at all. */
export type LineEdit = Map<number, string[]>;

/** Holds a document's lines, and the indexes of those that formatting must treat with care. */
interface LineLayout {
  lines: string[];
  /** White space in these lines is visible, or may be. */
  literal: Set<number>;
  /** The trailing spaces of these lines make a line break. */
  hardBreaks: Set<number>;
  comments: Set<number>;
}

const isBlank = (line: string | undefined) => line !== undefined && /^[ \t]*$/.test(line);

function lineIndexes({ range }: Node): number[] {
  return Array.from({ length: range.end.line - range.start.line + 1 }, (_, offset) => range.start.line - 1 + offset);
}

function analyzeLayout({ prepared, deck }: DocumentAnalysis): LineLayout {
  const lines = prepared.source.text.replace(/\n$/, "").split("\n");
  const comments = prepared.lines.filter(({ kind }) => kind === "comment");
  const layout: LineLayout = {
    lines,
    literal: new Set(),
    hardBreaks: new Set(),
    comments: new Set(comments.map(({ source }) => source.range.start.line - 1)),
  };
  const frontMatter = prepared.source.text.slice(0, prepared.source.text.length - prepared.text.text.length);
  const closing = frontMatter.trimEnd().split("\n").length - 1;
  for (let index = lines.findIndex((line) => line.trim()) + 1; index < closing; index++) layout.literal.add(index);

  const notes = [deck, ...findAll(deck, "section")].flatMap((parent) => parent.notes);
  for (const tree of [deck, notes]) {
    walk(tree, (node) => {
      if (node.type === "lineBreak" && !node.soft) layout.hardBreaks.add(node.range.start.line - 1);
      if (!["code", "html", "diagram", "formula", "problem"].includes(node.type)) return;
      const indexes = lineIndexes(node);
      const endsInCode = node.type === "code" && isIndented(node, lines);
      for (const index of endsInCode ? indexes : indexes.slice(0, -1)) layout.literal.add(index);
    });
  }
  return layout;
}

function isIndented({ range, file }: Code, lines: readonly string[]): boolean {
  return !file && range.start.column === 1 && /^(?! {0,3}(```|~~~))[ \t]/.test(lines[range.start.line - 1] ?? "");
}

function trimTrailingSpace({ lines, literal, hardBreaks }: LineLayout): LineEdit[] {
  return lines.flatMap((line, index) => {
    // Go's present recognises Markdown by the space after the title's `#`, so that space stays.
    if (literal.has(index) || !/[ \t]$/.test(line) || line === "# ") return [];
    const end = hardBreaks.has(index) && line.endsWith("  ") && !isBlank(line) ? "  " : "";
    const trimmed = line.replace(/(?<![ \t])[ \t]+$/, "") + end;
    return trimmed === line ? [] : [new Map([[index, [trimmed]]])];
  });
}

function removeExtraBlanks({ lines, literal }: LineLayout): LineEdit[] {
  const last = lines.findLastIndex((line) => !isBlank(line));
  return lines.flatMap((line, index) => {
    const isExtra = isBlank(line) && !literal.has(index) && (index === 0 || index > last || isBlank(lines[index - 1]));
    return isExtra ? [new Map([[index, []]])] : [];
  });
}

function headingIndexes({ lines, literal }: LineLayout, deck: Deck): number[] {
  if (deck.syntax === "plain") {
    return lines.flatMap((line, index) => (/^#{1,6}[ \t]/.test(line) && !literal.has(index) ? [index] : []));
  }
  const headings = [...findAll(deck, "section"), ...findAll(deck, "heading")];
  return headings.map(({ range }) => range.start.line - 1).filter((index) => /^[#*]/.test(lines[index] ?? ""));
}

function addBlanksAroundHeadings(layout: LineLayout, deck: Deck): LineEdit[] {
  const { lines, comments } = layout;
  const blankBefore = new Set<number>();
  for (const heading of headingIndexes(layout, deck)) {
    // A comment or an attribute list just above a heading belongs to it.
    let top = heading;
    while (comments.has(top - 1) || /^\{([#.]|\w+=).*\}\s*$/.test(lines[top - 1] ?? "")) top--;
    blankBefore.add(top).add(heading + 1);
  }
  return [...blankBefore].flatMap((index) => {
    const [above, line] = [lines[index - 1], lines[index]];
    if (above === undefined || line === undefined || isBlank(above) || isBlank(line)) return [];
    return [new Map([[index, ["", line]]])];
  });
}

/**
 * Indents code blocks with a tab, as Go's documents do. A `.md` file keeps four spaces if its first block has them,
 * because that is usual there.
 */
function normalizeCodeIndentation({ lines, comments }: LineLayout, deck: Deck): LineEdit[] {
  const parents = [deck, ...findAll(deck, "section"), ...findAll(deck, "group")];
  const blocks = parents
    .flatMap(({ children }) => children)
    .filter((block): block is Code => block.type === "code" && isIndented(block, lines))
    .sort((a, b) => a.range.start.line - b.range.start.line);
  const opensWithSpaces = lines[(blocks[0]?.range.start.line ?? 0) - 1]?.startsWith(" ");
  const indent = deck.syntax === "plain" && opensWithSpaces ? "    " : "\t";
  return blocks.flatMap((block) => {
    const first = lines[block.range.start.line - 1] ?? "";
    const currentIndent = deck.syntax === "legacy" ? new RegExp(`^${/^\s*/.exec(first)?.[0]}`) : /^( {4}| {0,3}\t)/;
    const edit: LineEdit = new Map();
    for (const index of lineIndexes(block).filter((each) => !comments.has(each))) {
      const line = lines[index] ?? "";
      const normalized = isBlank(line) ? "" : line.replace(currentIndent, indent);
      if (normalized !== line) edit.set(index, [normalized]);
    }
    return edit.size > 0 ? [edit] : [];
  });
}

/** Returns a document's lines and the edits that would tidy them. No two edits touch the same line. */
export function proposeEdits(analysis: DocumentAnalysis): { lines: string[]; edits: LineEdit[] } {
  const layout = analyzeLayout(analysis);
  const { deck } = analysis;
  const all = [
    removeExtraBlanks(layout),
    normalizeCodeIndentation(layout, deck),
    trimTrailingSpace(layout),
    addBlanksAroundHeadings(layout, deck),
  ];
  const touched = new Set<number>();
  const edits = all.flat().filter((edit) => {
    if ([...edit.keys()].some((index) => touched.has(index))) return false;
    for (const index of edit.keys()) touched.add(index);
    return true;
  });
  return { lines: layout.lines, edits };
}

export function applyEdits(lines: readonly string[], edits: readonly LineEdit[]): string {
  const changed = new Map(edits.flatMap((edit) => [...edit]));
  return lines.flatMap((line, index) => (changed.get(index) ?? [line]).map((text) => `${text}\n`)).join("");
}
