/** Holds one line of another tool's deck while it is converted. */
export interface DialectLine {
  text: string;
  /** This is the line's number in the original, counted from 1. */
  line: number;
  /** `fence` opens a code block and `code` is the rest of one. `generated` is a command or comment that was added. */
  kind: "text" | "fence" | "code" | "generated";
}

export const listItem = /^(\s*)([-*+]|\d{1,9}[.)])(\s+|$)/;
export const atxHeading = /^ {0,3}(#{1,6})(?:\s+(.*?))?(?:\s+#+)?\s*$/;
export const thematicBreak = /^ {0,3}([-*_])(?:[ \t]*\1){2,}[ \t]*$/;
const fenceLine = /^(?:[\s>]|(?:[-*+]|\d+[.)])\s)*(`{3,}(?=[^`]*$)|~{3,})(.*)$/;

export const isBlank = (row: DialectLine | undefined) => !row?.text.trim();
export const createGeneratedLine = (text: string, { line }: { line: number }): DialectLine => ({
  text,
  line,
  kind: "generated",
});
export const toCommentLine = (row: DialectLine): DialectLine => createGeneratedLine(`// ${row.text}`.trimEnd(), row);

/** Returns true if the line may belong to a top-level paragraph. */
export function isProse(row: DialectLine | undefined): boolean {
  if (row?.kind !== "text" || isBlank(row)) return false;
  const others = [
    listItem,
    atxHeading,
    thematicBreak,
    /^\s*(<[a-z/!]|[>|]|\$\$|\[[^\]]+\]:)|^( {2,}|\t)|-->\s*$|^=+\s*$/i,
  ];
  return !others.some((pattern) => pattern.test(row.text));
}

/** Splits text into lines and marks those that are code, so that an example is never taken for the deck's syntax. */
export function splitDialectLines(text: string, firstLine = 1): DialectLine[] {
  let fence: string | undefined;
  let [isInComment, mayStartCode, isInContainer] = [false, true, false];
  return text.split("\n").map((line, index): DialectLine => {
    const row = (kind: DialectLine["kind"]) => ({ text: line, line: firstLine + index, kind });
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
    const lastDelimiter = maskCodeSpans(line)
      .match(/<!--|-->/g)
      ?.at(-1);
    if (lastDelimiter) isInComment = lastDelimiter === "<!--";
    mayStartCode = !line.trim();
    if (/^ ?\S/.test(line)) isInContainer = listItem.test(line) || /^ ?</.test(line);
    return row("text");
  });
}

/** Blanks out inline code. The length stays the same, so an index into the result also fits the original. */
export function maskCodeSpans(text: string): string {
  return text.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, (span) => "`".repeat(span.length));
}

export function replaceOutsideCode(text: string, pattern: RegExp, replace: (...groups: string[]) => string): string {
  const masked = maskCodeSpans(text);
  let [result, position] = ["", 0];
  for (const match of text.matchAll(pattern)) {
    if (masked[match.index] !== text[match.index]) continue;
    result += text.slice(position, match.index) + replace(...Array.from(match, (group) => group ?? ""));
    position = match.index + match[0].length;
  }
  return result + text.slice(position);
}

/** Holds the text between two delimiters, such as those of an HTML comment. */
export interface EnclosedText {
  text: string;
  line: number;
  /** Is true when only blank lines follow the text. */
  isLast: boolean;
}

/** Cuts out all text from `open` to `close`. The lines that `replace` returns go after the line where it started. */
export function extractEnclosed(
  rows: readonly DialectLine[],
  open: RegExp,
  close: RegExp,
  replace: (found: EnclosedText) => DialectLine[],
): DialectLine[] {
  const rest = [...rows];
  const kept: DialectLine[] = [];
  for (let row = rest.shift(); row; row = rest.shift()) {
    const opening = row.kind === "text" ? open.exec(maskCodeSpans(row.text)) : null;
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
    const replacement = replace({ text, line: row.line, isLast: !after.trim() && rest.every(isBlank) });
    const remainder = after.trim() ? before + (/(^|\s)$/.test(before) ? after.trimStart() : after) : before.trimEnd();
    rest.unshift(...(remainder.trim() ? [{ ...row, text: remainder }] : []), ...replacement);
  }
  return kept;
}

export function extractComments(
  rows: readonly DialectLine[],
  replace: (found: EnclosedText) => DialectLine[],
): DialectLine[] {
  return extractEnclosed(rows, /<!--+/, /--+>/, replace);
}

/** Returns the lines of a text without their shared indentation, and without blank lines at either end. */
export function dedent(text: string): string[] {
  const [first = "", ...others] = text.trimEnd().split("\n");
  const indent = Math.min(...others.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const lines = [first.trim(), ...others.map((line) => line.slice(indent))];
  return lines.slice(Math.max(0, lines.findIndex(Boolean))).filter((_, __, all) => all.some(Boolean));
}

export function toCommentLines({ text, line }: Pick<EnclosedText, "text" | "line">): DialectLine[] {
  return dedent(text).map((each) => createGeneratedLine(`// ${each}`.trimEnd(), { line }));
}

/** Splits the lines at each separator that is outside an HTML comment. */
export function splitAtSeparators(
  rows: readonly DialectLine[],
  separates: (row: DialectLine, index: number) => boolean,
): DialectLine[][] {
  const parts: DialectLine[][] = [[]];
  const lastClose = rows.findLastIndex(({ text }) => text.includes("-->"));
  let isInComment = false;
  rows.forEach((row, index) => {
    const isSeparator = row.kind === "text" && !isInComment && separates(row, index);
    if (isSeparator) parts.push([{ ...row, text: "" }]);
    else parts.at(-1)?.push(row);
    const lastDelimiter =
      row.kind === "text" &&
      maskCodeSpans(row.text)
        .match(/<!--|-->/g)
        ?.at(-1);
    if (lastDelimiter) isInComment = lastDelimiter === "<!--" && index < lastClose;
  });
  return parts;
}
