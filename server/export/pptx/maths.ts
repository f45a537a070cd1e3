import { childElements, type Element, textOf } from "../markup.ts";
import type { Font, Run } from "./model.ts";

const spaced = /^[-=≠<>≤≥≈≡+−±×·∈∉⊂⊆→←↔⇒⇔∧∨∪∩]$/;

/** A formula on one line, as text that can be edited: `(a + b)/2`, with real subscripts and superscripts. */
export function mathsRuns(element: Element, font: Font): Run[] {
  const parts = childElements(element);
  const sign = (text: string): Run => ({ ...font, text });
  const part = (index: number, script = font.script) =>
    parts[index] ? mathsRuns(parts[index], { ...font, script }) : [];
  const grouped = (runs: Run[]) => (runs.length > 1 ? [sign("("), ...runs, sign(")")] : runs);
  const all = (between = "") =>
    parts.flatMap((_, index) => [...(index && between ? [sign(between)] : []), ...part(index)]);
  const text = textOf(element).replace(/[\u2061-\u2064]/g, "");

  switch (element.tagName) {
    case "annotation":
      return [];
    case "mi":
      return [{ ...sign(text), italic: /^\p{L}$/u.test(text) }];
    case "mo":
      return [sign(spaced.test(text) && !font.script ? ` ${text} ` : text)];
    case "mn":
    case "mtext":
      return [sign(text)];
    case "mspace":
      return [sign("\u2009")];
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
      return [...grouped(part(0)), sign("/"), ...grouped(part(1))];
    case "msqrt":
      return [sign("√"), ...grouped(all())];
    case "mroot":
      return [...part(1, "sup"), sign("√"), ...grouped(part(0))];
    case "mtable":
      return all("; ");
    case "mtr":
      return all(" ");
    default:
      return all();
  }
}
