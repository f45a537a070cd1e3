import { extensionOf } from "../../deck/deck.ts";
import { nameOf } from "../../deck/paths.ts";
import { ChangedWords, type TextRange } from "../../protocol/changed-words.ts";
import { element, escapeHtml } from "../html/elements.ts";
import type { HighlightedLine } from "./context.ts";
import { type CodeToken, tokenizeLines, tokensHtml } from "./highlight.ts";

interface DiffRow {
  kind: "added" | "removed" | "unchanged" | "heading";
  sign: string;
  text: string;
  /** Comes from the last header that named a file. */
  language?: string;
  tokens?: CodeToken[];
  changed?: TextRange[];
}

const heading =
  /^(@@|⋯$|\\ No newline|diff -|index [\da-f]+\.\.|(new|deleted) file mode |rename (from|to) |similarity )/;

function parseRows(lines: readonly string[]): DiffRow[] {
  let language: string | undefined;
  // A removed line may start with `--` too, so a header is known by its two lines.
  const startsHeader = (index: number) => lines[index]?.startsWith("--- ") && lines[index + 1]?.startsWith("+++ ");
  return lines.map((line, index): DiffRow => {
    const isHeader = startsHeader(index) || startsHeader(index - 1);
    const path = isHeader
      ? line
          .slice(4)
          .replace(/\t.*|"/g, "")
          .trim()
      : /^diff --git .* (\S+)$/.exec(line)?.[1];
    if (path && path !== "/dev/null") language = extensionOf(path) || nameOf(path);
    if (isHeader || heading.test(line)) return { kind: "heading", sign: "", text: line };
    const sign = /^[-+ ]?/.exec(line)?.[0] ?? "";
    const kind = sign === "+" ? "added" : sign === "-" ? "removed" : "unchanged";
    return { kind, sign, text: line.slice(sign.length), language };
  });
}

/** Highlights the old and the new text each as a whole, so that a comment or a string may span lines. */
async function addTokens(rows: DiffRow[], language: string | undefined): Promise<void> {
  for (const [named, ofFile] of groupByLanguage(rows)) {
    for (const other of ["added", "removed"]) {
      const side = ofFile.filter(({ kind }) => kind !== other);
      const texts = side.map(({ text }) => text);
      const tokens = await tokenizeLines(texts, language ?? named ?? "");
      for (const [index, row] of side.entries()) row.tokens = tokens?.[index];
    }
  }
}

function groupByLanguage(rows: DiffRow[]): Map<string | undefined, DiffRow[]> {
  const groups = new Map<string | undefined, DiffRow[]>();
  for (const row of rows.filter(({ kind }) => kind !== "heading")) {
    const group = groups.get(row.language);
    if (group) group.push(row);
    else groups.set(row.language, [row]);
  }
  return groups;
}

/** Compares each run of removed lines with the added lines that follow it. */
function addChangedWords(rows: DiffRow[]): void {
  const words = new ChangedWords();
  const signs = rows.map(({ sign }) => sign || " ").join("");
  for (const { index, 1: minuses = "", 0: run } of signs.matchAll(/(-+)\+*/g)) {
    const block = rows.slice(index, index + run.length);
    const texts = block.map(({ text }) => text);
    const ranges = words.find(texts.slice(0, minuses.length), texts.slice(minuses.length));
    for (const [at, row] of block.entries()) row.changed = ranges[at];
  }
}

function sliceTokens(tokens: readonly CodeToken[], from: number, to = Number.POSITIVE_INFINITY): CodeToken[] {
  let offset = 0;
  return tokens.flatMap(({ text, color }) => {
    const part = text.slice(Math.max(0, from - offset), Math.max(0, to - offset));
    offset += text.length;
    return part ? { text: part, color } : [];
  });
}

function rowHtml({ kind, sign, text, tokens = [{ text }], changed = [] }: DiffRow): HighlightedLine {
  if (kind === "heading") return { html: escapeHtml(text), class: "diff-heading" };
  let html = sign && element("span", { class: "sign" }, sign);
  let offset = 0;
  for (const { from, to } of changed) {
    html += tokensHtml(sliceTokens(tokens, offset, from));
    html += element(kind === "added" ? "ins" : "del", {}, escapeHtml(text.slice(from, to)));
    offset = to;
  }
  return { html: html + tokensHtml(sliceTokens(tokens, offset)), class: `diff-${kind}` };
}

/** Renders the lines of a unified diff. Without a language, it takes that of the file which a header names. */
export async function highlightDiff(lines: readonly string[], language?: string): Promise<HighlightedLine[]> {
  const rows = parseRows(lines);
  await addTokens(rows, language);
  addChangedWords(rows);
  return rows.map(rowHtml);
}
