import { childElements, type Element, textOf } from "../html-document.ts";
import type { RunFont, TextRun } from "./model.ts";

const spacedOperators = /^[-=≠<>≤≥≈≡+−±×·∈∉⊂⊆→←↔⇒⇔∧∨∪∩]$/;

/** Converts MathML to one line of editable text, such as `(a + b)/2`, with real subscripts and superscripts. */
export function mathToRuns(element: Element, font: RunFont): TextRun[] {
  const parts = childElements(element);
  const toRun = (text: string): TextRun => ({ ...font, text });
  const part = (index: number, script = font.script) =>
    parts[index] ? mathToRuns(parts[index], { ...font, script }) : [];
  const parenthesize = (runs: TextRun[]) => (runs.length > 1 ? [toRun("("), ...runs, toRun(")")] : runs);
  const all = (between = "") =>
    parts.flatMap((_, index) => [...(index && between ? [toRun(between)] : []), ...part(index)]);
  const text = textOf(element).replace(/[\u2061-\u2064]/g, "");

  switch (element.tagName) {
    case "annotation":
      return [];
    case "mi":
      return [{ ...toRun(text), italic: /^\p{L}$/u.test(text) }];
    case "mo":
      return [toRun(spacedOperators.test(text) && !font.script ? ` ${text} ` : text)];
    case "mn":
    case "mtext":
      return [toRun(text)];
    case "mspace":
      return [toRun("\u2009")];
    case "msup":
    case "mover":
      return [...part(0), ...part(1, "sup")];
    case "msub":
    case "munder":
      return [...part(0), ...part(1, "sub")];
    case "msubsup":
    case "munderover":
      return [...part(0), ...part(1, "sub"), ...part(2, "sup")];
    case "mfrac":
      return [...parenthesize(part(0)), toRun("/"), ...parenthesize(part(1))];
    case "msqrt":
      return [toRun("√"), ...parenthesize(all())];
    case "mroot":
      return [...part(1, "sup"), toRun("√"), ...parenthesize(part(0))];
    case "mtable":
      return all("; ");
    case "mtr":
      return all(" ");
    default:
      return all();
  }
}
