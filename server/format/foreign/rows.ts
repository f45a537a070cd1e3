/** A line of a foreign deck. */
export interface Row {
  text: string;
  /** In the original, from 1. */
  line: number;
  /** `fence` opens a code block and `code` is the rest of one. `ours` is a command or a comment that we wrote. */
  kind: "text" | "fence" | "code" | "ours";
}

export const listItem = /^(\s*)([-*+]|\d{1,9}[.)])(\s+|$)/;
export const atxHeading = /^ {0,3}(#{1,6})(?:\s+(.*?))?(?:\s+#+)?\s*$/;
export const ruler = /^ {0,3}([-*_])(?:[ \t]*\1){2,}[ \t]*$/;
const fenceLine = /^(?:[\s>]|(?:[-*+]|\d+[.)])\s)*(`{3,}(?=[^`]*$)|~{3,})(.*)$/;

export const isBlank = (row: Row | undefined) => !row?.text.trim();
export const ours = (text: string, { line }: { line: number }): Row => ({ text, line, kind: "ours" });
export const asComment = (row: Row): Row => ours(`// ${row.text}`.trimEnd(), row);

/** Whether it may be a line of a paragraph at the top level. */
export function isProse(row: Row | undefined): boolean {
  if (row?.kind !== "text" || isBlank(row)) return false;
  const others = [listItem, atxHeading, ruler, /^\s*(<[a-z/!]|[>|]|\$\$|\[[^\]]+\]:)|^( {2,}|\t)|-->\s*$|^=+\s*$/i];
  return !others.some((pattern) => pattern.test(row.text));
}

/** Tells code from text, so that nothing in an example is taken for the deck's own syntax. */
export function rowsOf(text: string, firstLine = 1): Row[] {
  let fence: string | undefined;
  let [isInComment, mayStartCode, isInContainer] = [false, true, false];
  return text.split("\n").map((line, index): Row => {
    const row = (kind: Row["kind"]) => ({ text: line, line: firstLine + index, kind });
    const [, marker, info] = fenceLine.exec(line) ?? [];
    if (fence) {
      if (marker?.startsWith(fence) && !info?.trim()) fence = undefined;
      return row("code");
    }
    if (!isInComment && mayStartCode && !isInContainer && /^( {4}|\t)\s*\S/.test(line)) return row("code");
    if (marker && !isInComment) {
      fence = marker;
      return row("fence");
    }
    const lastMark = withoutCodeSpans(line)
      .match(/<!--|-->/g)
      ?.at(-1);
    if (lastMark) isInComment = lastMark === "<!--";
    mayStartCode = !line.trim();
    if (/^ ?\S/.test(line)) isInContainer = listItem.test(line) || /^ ?</.test(line);
    return row("text");
  });
}

/** The same length as the text, so that what is found in it can be cut from the text. */
export function withoutCodeSpans(text: string): string {
  return text.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, (span) => "`".repeat(span.length));
}

export function replaceOutsideCode(text: string, pattern: RegExp, replace: (...groups: string[]) => string): string {
  const masked = withoutCodeSpans(text);
  let [result, done] = ["", 0];
  for (const match of text.matchAll(pattern)) {
    if (masked[match.index] !== text[match.index]) continue;
    result += text.slice(done, match.index) + replace(...Array.from(match, (group) => group ?? ""));
    done = match.index + match[0].length;
  }
  return result + text.slice(done);
}

/** What stood between two marks, such as those of a comment. */
export interface Enclosed {
  text: string;
  line: number;
  /** Nothing but blank lines follows it. */
  isLast: boolean;
}

/** Cuts out each stretch from `open` to `close`. The rows that `take` gives for it go after the line that it was on. */
export function takeEnclosed(
  rows: readonly Row[],
  open: RegExp,
  close: RegExp,
  take: (found: Enclosed) => Row[],
): Row[] {
  const rest = [...rows];
  const kept: Row[] = [];
  for (let row = rest.shift(); row; row = rest.shift()) {
    const opening = row.kind === "text" ? open.exec(withoutCodeSpans(row.text)) : null;
    const first = row.text.slice((opening?.index ?? 0) + (opening?.[0].length ?? 0));
    const texts = opening ? [first, ...rest.map(({ text }) => text)] : [];
    const end = texts.findIndex((text) => close.test(text));
    const closing = close.exec(texts[end] ?? "");
    if (!opening || !closing) {
      kept.push(row);
      continue;
    }
    rest.splice(0, end);
    const after = closing.input.slice(closing.index + closing[0].length);
    const before = row.text.slice(0, opening.index);
    const text = [...texts.slice(0, end), closing.input.slice(0, closing.index)].join("\n");
    const made = take({ text, line: row.line, isLast: !after.trim() && rest.every(isBlank) });
    const left = after.trim() ? before + (/(^|\s)$/.test(before) ? after.trimStart() : after) : before.trimEnd();
    rest.unshift(...(left.trim() ? [{ ...row, text: left }] : []), ...made);
  }
  return kept;
}

export function takeComments(rows: readonly Row[], take: (found: Enclosed) => Row[]): Row[] {
  return takeEnclosed(rows, /<!--+/, /--+>/, take);
}

/** Without blank lines at the ends, and without the indentation that all lines share. */
export function dedented(text: string): string[] {
  const [first = "", ...others] = text.trimEnd().split("\n");
  const indent = Math.min(...others.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const lines = [first.trim(), ...others.map((line) => line.slice(indent))];
  return lines.slice(Math.max(0, lines.findIndex(Boolean))).filter((_, __, all) => all.some(Boolean));
}

export function commentRows({ text, line }: Pick<Enclosed, "text" | "line">): Row[] {
  return dedented(text).map((each) => ours(`// ${each}`.trimEnd(), { line }));
}

/** Cuts at each separator, but not within a comment. */
export function splitAt(rows: readonly Row[], separates: (row: Row, index: number) => boolean): Row[][] {
  const parts: Row[][] = [[]];
  const lastClose = rows.findLastIndex(({ text }) => text.includes("-->"));
  let isInComment = false;
  rows.forEach((row, index) => {
    const isSeparator = row.kind === "text" && !isInComment && separates(row, index);
    if (isSeparator) parts.push([{ ...row, text: "" }]);
    else parts.at(-1)?.push(row);
    const lastMark =
      row.kind === "text" &&
      withoutCodeSpans(row.text)
        .match(/<!--|-->/g)
        ?.at(-1);
    if (lastMark) isInComment = lastMark === "<!--" && index < lastClose;
  });
  return parts;
}
