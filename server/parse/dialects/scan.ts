// These functions find a deck's own syntax in its text, and never take an example in its code for that.
import { Excerpt } from "../text/excerpt.ts";

const fenceLine = /^(?:[\s>]|(?:[-*+]|\d+[.)])\s)*(`{3,}(?=[^`]*$)|~{3,})(.*)$/;
const codeSpan = /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g;
const blankOut = (text: string) => "`".repeat(text.length);

/** Returns a text of the same length in which each character of a code fence or a code span is a backtick. */
export function maskCode(text: string): string {
  let fence: string | undefined;
  let isInComment = false;
  const maskLine = (line: string) => {
    const [, marker, info] = fenceLine.exec(line) ?? [];
    if (fence) {
      if (marker?.startsWith(fence) && !info?.trim()) fence = undefined;
      return blankOut(line);
    }
    fence = isInComment ? undefined : marker;
    if (fence) return blankOut(line);
    // Within a comment a backtick is text, and must not hide the comment's end.
    const end = isInComment ? line.indexOf("-->") : 0;
    const masked = end < 0 ? line : line.slice(0, end) + line.slice(end).replace(codeSpan, blankOut);
    const delimiter = masked.match(/<!--|-->/g)?.at(-1);
    if (delimiter) isInComment = delimiter === "<!--";
    return masked;
  };
  return text.split("\n").map(maskLine).join("\n");
}

/** A part of a text, by its indexes. */
export interface TextSpan {
  start: number;
  end: number;
}

export interface FoundText extends TextSpan {
  /** The text of the pattern's first group, or of the whole match if it has none. */
  inner: Excerpt;
}

/** Finds a pattern outside code. The pattern needs the flags `g` and `d`. */
export function findOutsideCode(text: Excerpt, pattern: RegExp, masked = maskCode(text.text)): FoundText[] {
  return Array.from(masked.matchAll(pattern), ({ 0: whole, index: start, indices }) => {
    const end = start + whole.length;
    return { start, end, inner: text.slice(...(indices?.[1] ?? [start, end])) };
  });
}

/** An unclosed comment runs to the end of the text, as it does in a browser. */
export function findComments(text: Excerpt, masked?: string): FoundText[] {
  return findOutsideCode(text, /<!--+([\s\S]*?)(?:--+>|$)/dg, masked);
}

/** Cuts a text at each match of `separator` that is outside code and comments. The pattern needs `g` and `d`. */
export function splitAtSeparators(text: Excerpt, separator: RegExp): Excerpt[] {
  const masked = maskCode(text.text).replace(/<!--(?:(?!<!--)[\s\S])*?-->/g, (comment) => comment.replace(/./g, "`"));
  return listGaps(text, findOutsideCode(text, separator, masked));
}

function listGaps(text: Excerpt, spans: readonly TextSpan[]): Excerpt[] {
  const starts = [0, ...spans.map(({ end }) => end)];
  return starts.map((start, index) => text.slice(start, Math.max(start, spans[index]?.start ?? text.text.length)));
}

/** Returns the text without these parts, which must be in their order. What is left keeps its place in the source. */
export function removeSpans(text: Excerpt, spans: readonly TextSpan[]): Excerpt {
  return Excerpt.join(listGaps(text, spans), "");
}

/** Removes the indentation that the lines after the first share, and the blank lines at either end. */
export function removeIndent(text: Excerpt): Excerpt {
  const [first = text, ...others] = text.trimEnd().lines();
  const indents = others.flatMap((line) => (line.text.trim() ? line.text.search(/\S/) : []));
  const indent = indents.reduce((least, each) => Math.min(least, each), Infinity);
  return Excerpt.join([first.trim(), ...others.map((line) => line.slice(Math.min(indent, line.text.length)))]).trim();
}
