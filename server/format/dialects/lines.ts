/** Holds one line of another tool's deck while it is converted. */
export interface DialectLine {
  text: string;
  /** Lines are numbered as in the original, from 1. */
  lineNumber: number;
  /** `fence` opens a code block and `code` is the rest of one. `generated` is a command or comment that was added. */
  kind: "text" | "fence" | "code" | "generated";
}

export const listItem = /^(\s*)([-*+]|\d{1,9}[.)])(\s+|$)/;
export const atxHeading = /^ {0,3}(#{1,6})(?:\s+(.*?))?(?:\s+#+)?\s*$/;
export const thematicBreak = /^ {0,3}([-*_])(?:[ \t]*\1){2,}[ \t]*$/;
const fenceLine = /^(?:[\s>]|(?:[-*+]|\d+[.)])\s)*(`{3,}(?=[^`]*$)|~{3,})(.*)$/;

export const isBlank = (line: DialectLine | undefined) => !line?.text.trim();
export const createGeneratedLine = (text: string, { lineNumber }: { lineNumber: number }): DialectLine => ({
  text,
  lineNumber,
  kind: "generated",
});
export const toCommentLine = (line: DialectLine): DialectLine => createGeneratedLine(`// ${line.text}`.trimEnd(), line);

/** Returns true if the line may belong to a top-level paragraph. */
export function isProse(line: DialectLine | undefined): boolean {
  if (line?.kind !== "text" || isBlank(line)) return false;
  const others = [
    listItem,
    atxHeading,
    thematicBreak,
    /^\s*(<[a-z/!]|[>|]|\$\$|\[[^\]]+\]:)|^( {2,}|\t)|-->\s*$|^=+\s*$/i,
  ];
  return !others.some((pattern) => pattern.test(line.text));
}

/** Splits text into lines and marks those that are code, so that an example is never taken for the deck's syntax. */
export function splitDialectLines(source: string, firstLine = 1): DialectLine[] {
  let fence: string | undefined;
  let [isInComment, mayStartCode, isInContainer] = [false, true, false];
  return source.split("\n").map((text, index): DialectLine => {
    const ofKind = (kind: DialectLine["kind"]) => ({ text, lineNumber: firstLine + index, kind });
    const [, marker, info] = fenceLine.exec(text) ?? [];
    if (fence) {
      if (marker?.startsWith(fence) && !info?.trim()) fence = undefined;
      return ofKind("code");
    }
    if (!isInComment && mayStartCode && !isInContainer && /^( {4}|\t)\s*\S/.test(text)) return ofKind("code");
    if (marker && !isInComment) {
      fence = marker;
      return ofKind("fence");
    }
    const lastDelimiter = maskCodeSpans(text)
      .match(/<!--|-->/g)
      ?.at(-1);
    if (lastDelimiter) isInComment = lastDelimiter === "<!--";
    mayStartCode = !text.trim();
    if (/^ ?\S/.test(text)) isInContainer = listItem.test(text) || /^ ?</.test(text);
    return ofKind("text");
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
  lineNumber: number;
  /** Is true when only blank lines follow the text. */
  isLast: boolean;
}

/** Cuts out all text from `open` to `close`. The lines that `replace` returns go after the line where it started. */
export function extractEnclosed(
  lines: readonly DialectLine[],
  open: RegExp,
  close: RegExp,
  replace: (found: EnclosedText) => DialectLine[],
): DialectLine[] {
  const rest = [...lines];
  const kept: DialectLine[] = [];
  for (let line = rest.shift(); line; line = rest.shift()) {
    const opening = line.kind === "text" ? open.exec(maskCodeSpans(line.text)) : null;
    const first = line.text.slice((opening?.index ?? 0) + (opening?.[0].length ?? 0));
    const texts = opening ? [first, ...rest.map(({ text }) => text)] : [];
    const end = texts.findIndex((text) => close.test(text));
    const closing = close.exec(texts[end] ?? "");
    if (!opening || !closing) {
      kept.push(line);
      continue;
    }
    rest.splice(0, end);
    const after = closing.input.slice(closing.index + closing[0].length);
    const before = line.text.slice(0, opening.index);
    const text = [...texts.slice(0, end), closing.input.slice(0, closing.index)].join("\n");
    const replacement = replace({ text, lineNumber: line.lineNumber, isLast: !after.trim() && rest.every(isBlank) });
    const remainder = after.trim() ? before + (/(^|\s)$/.test(before) ? after.trimStart() : after) : before.trimEnd();
    rest.unshift(...(remainder.trim() ? [{ ...line, text: remainder }] : []), ...replacement);
  }
  return kept;
}

export function extractComments(
  lines: readonly DialectLine[],
  replace: (found: EnclosedText) => DialectLine[],
): DialectLine[] {
  return extractEnclosed(lines, /<!--+/, /--+>/, replace);
}

/** Returns the lines of a text without their shared indentation, and without blank lines at either end. */
export function dedent(text: string): string[] {
  const [first = "", ...others] = text.trimEnd().split("\n");
  const indent = Math.min(...others.filter((each) => each.trim()).map((each) => each.search(/\S/)));
  const lines = [first.trim(), ...others.map((each) => each.slice(indent))];
  return lines.slice(Math.max(0, lines.findIndex(Boolean))).filter((_line, _index, all) => all.some(Boolean));
}

export function toCommentLines({ text, lineNumber }: Pick<EnclosedText, "text" | "lineNumber">): DialectLine[] {
  return dedent(text).map((each) => createGeneratedLine(`// ${each}`.trimEnd(), { lineNumber }));
}

/** Splits the lines at each separator that is outside an HTML comment. */
export function splitAtSeparators(
  lines: readonly DialectLine[],
  separates: (line: DialectLine, index: number) => boolean,
): DialectLine[][] {
  const parts: DialectLine[][] = [[]];
  const lastClose = lines.findLastIndex(({ text }) => text.includes("-->"));
  let isInComment = false;
  lines.forEach((line, index) => {
    const isSeparator = line.kind === "text" && !isInComment && separates(line, index);
    if (isSeparator) parts.push([{ ...line, text: "" }]);
    else parts.at(-1)?.push(line);
    const lastDelimiter =
      line.kind === "text" &&
      maskCodeSpans(line.text)
        .match(/<!--|-->/g)
        ?.at(-1);
    if (lastDelimiter) isInComment = lastDelimiter === "<!--" && index < lastClose;
  });
  return parts;
}
