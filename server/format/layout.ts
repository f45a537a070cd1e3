import type { Deck } from "../deck/deck.ts";
import type { Code, Node } from "../deck/nodes.ts";
import { findAll, walk } from "../deck/walk.ts";
import type { Examined } from "./safety.ts";

/** What some lines should become, by index. No lines takes one out. Its changes stand or fall together. */
export type Edit = Map<number, string[]>;

/** What the layout must know of each line, by index. */
interface Page {
  lines: string[];
  /** Lines whose spaces show, or may. */
  literal: Set<number>;
  /** Lines whose trailing spaces are a line break. */
  broken: Set<number>;
  comments: Set<number>;
}

const isBlank = (line: string | undefined) => line !== undefined && /^[ \t]*$/.test(line);

function indexesOf({ range }: Node): number[] {
  return Array.from({ length: range.end.line - range.start.line + 1 }, (_, offset) => range.start.line - 1 + offset);
}

function pageOf({ prepared, deck }: Examined): Page {
  const lines = prepared.source.text.replace(/\n$/, "").split("\n");
  const comments = prepared.lines.filter(({ kind }) => kind === "comment");
  const page: Page = {
    lines,
    literal: new Set(),
    broken: new Set(),
    comments: new Set(comments.map(({ source }) => source.range.start.line - 1)),
  };
  const frontMatter = prepared.source.text.slice(0, prepared.source.text.length - prepared.text.text.length);
  const closing = frontMatter.trimEnd().split("\n").length - 1;
  for (let index = lines.findIndex((line) => line.trim()) + 1; index < closing; index++) page.literal.add(index);

  const notes = [deck, ...findAll(deck, "section")].flatMap((holder) => holder.notes);
  for (const tree of [deck, notes]) {
    walk(tree, (node) => {
      if (node.type === "lineBreak" && !node.soft) page.broken.add(node.range.start.line - 1);
      if (!["code", "html", "diagram", "formula", "problem"].includes(node.type)) return;
      const indexes = indexesOf(node);
      const endsInCode = node.type === "code" && isIndented(node, lines);
      for (const index of endsInCode ? indexes : indexes.slice(0, -1)) page.literal.add(index);
    });
  }
  return page;
}

function isIndented({ range, file }: Code, lines: readonly string[]): boolean {
  return !file && range.start.column === 1 && /^(?! {0,3}(```|~~~))[ \t]/.test(lines[range.start.line - 1] ?? "");
}

function trailingSpace({ lines, literal, broken }: Page): Edit[] {
  return lines.flatMap((line, index) => {
    // Go's present tells Markdown by the space after the title's mark.
    if (literal.has(index) || !/[ \t]$/.test(line) || line === "# ") return [];
    const end = broken.has(index) && line.endsWith("  ") && !isBlank(line) ? "  " : "";
    const trimmed = line.replace(/(?<![ \t])[ \t]+$/, "") + end;
    return trimmed === line ? [] : [new Map([[index, [trimmed]]])];
  });
}

function surplusBlanks({ lines, literal }: Page): Edit[] {
  const last = lines.findLastIndex((line) => !isBlank(line));
  return lines.flatMap((line, index) => {
    const isSurplus =
      isBlank(line) && !literal.has(index) && (index === 0 || index > last || isBlank(lines[index - 1]));
    return isSurplus ? [new Map([[index, []]])] : [];
  });
}

function headingIndexes({ lines, literal }: Page, deck: Deck): number[] {
  if (deck.syntax === "plain") {
    return lines.flatMap((line, index) => (/^#{1,6}[ \t]/.test(line) && !literal.has(index) ? [index] : []));
  }
  const headings = [...findAll(deck, "section"), ...findAll(deck, "heading")];
  return headings.map(({ range }) => range.start.line - 1).filter((index) => /^[#*]/.test(lines[index] ?? ""));
}

function blanksRoundHeadings(page: Page, deck: Deck): Edit[] {
  const { lines, comments } = page;
  const wanted = new Set<number>();
  for (const heading of headingIndexes(page, deck)) {
    // A comment or an attribute list just above a heading belongs to it.
    let top = heading;
    while (comments.has(top - 1) || /^\{[#.].*\}\s*$/.test(lines[top - 1] ?? "")) top--;
    wanted.add(top).add(heading + 1);
  }
  return [...wanted].flatMap((index) => {
    const [above, line] = [lines[index - 1], lines[index]];
    if (above === undefined || line === undefined || isBlank(above) || isBlank(line)) return [];
    return [new Map([[index, ["", line]]])];
  });
}

/** A tab, as the Go documents have it. A `.md` file follows its own first block, since four spaces are usual there. */
function codeIndentation({ lines, comments }: Page, deck: Deck): Edit[] {
  const holders = [deck, ...findAll(deck, "section"), ...findAll(deck, "group")];
  const blocks = holders
    .flatMap(({ children }) => children)
    .filter((block): block is Code => block.type === "code" && isIndented(block, lines))
    .sort((a, b) => a.range.start.line - b.range.start.line);
  const opensWithSpaces = lines[(blocks[0]?.range.start.line ?? 0) - 1]?.startsWith(" ");
  const indent = deck.syntax === "plain" && opensWithSpaces ? "    " : "\t";
  return blocks.flatMap((block) => {
    const first = lines[block.range.start.line - 1] ?? "";
    const present = deck.syntax === "legacy" ? new RegExp(`^${/^\s*/.exec(first)?.[0]}`) : /^( {4}| {0,3}\t)/;
    const edit: Edit = new Map();
    for (const index of indexesOf(block).filter((each) => !comments.has(each))) {
      const line = lines[index] ?? "";
      const even = isBlank(line) ? "" : line.replace(present, indent);
      if (even !== line) edit.set(index, [even]);
    }
    return edit.size > 0 ? [edit] : [];
  });
}

/** The lines of a document, and the changes that would even them out. No two changes touch one line. */
export function proposeEdits(examined: Examined): { lines: string[]; edits: Edit[] } {
  const page = pageOf(examined);
  const { deck } = examined;
  const all = [surplusBlanks(page), codeIndentation(page, deck), trailingSpace(page), blanksRoundHeadings(page, deck)];
  const touched = new Set<number>();
  const edits = all.flat().filter((edit) => {
    if ([...edit.keys()].some((index) => touched.has(index))) return false;
    for (const index of edit.keys()) touched.add(index);
    return true;
  });
  return { lines: page.lines, edits };
}

export function applyEdits(lines: readonly string[], edits: readonly Edit[]): string {
  const changed = new Map(edits.flatMap((edit) => [...edit]));
  return lines.flatMap((line, index) => (changed.get(index) ?? [line]).map((text) => `${text}\n`)).join("");
}
