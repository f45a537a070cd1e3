import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Assembled } from "./source.ts";

/** Marks the line with this number until the next change. 0 marks none. */
export const pointAt = StateEffect.define<number>();

const pointed = StateField.define<number>({
  create: () => 0,
  update: (line, { effects, docChanged }) =>
    effects.find((effect) => effect.is(pointAt))?.value ?? (docChanged ? 0 : line),
});

/** The element of each line of a listing that has one, which is a numbered or highlighted line, by index. */
function originalLines(pre: HTMLElement): Map<number, Element> {
  const lines = new Map<number, Element>();
  let index = 0;
  for (const node of pre.querySelector("code")?.childNodes ?? []) {
    if (node instanceof Element && node.matches("mark, [num]")) lines.set(index, node);
    index += (node.textContent ?? "").split("\n").length - 1;
  }
  return lines;
}

/** Keeps the listing's highlights on their lines, and numbers lines as a compiler will. */
export function lineStyles(pre: HTMLElement, linesOf: (text: string) => Assembled["lines"]): Extension {
  const originals = originalLines(pre);
  const firstNumber = Number(originals.get(0)?.getAttribute("num"));
  // Code that cannot be run has no program around it, so its lines count from 1.
  const shift = firstNumber - (linesOf(pre.textContent ?? "")[0]?.number ?? 1);
  const decorations = EditorView.decorations.of(({ state }) => {
    const lines = linesOf(state.doc.toString()).map(({ number, origin = -1 }, index) => {
      const isMarked = originals.get(origin)?.matches("mark:not(.stage .resting)");
      const kind = state.field(pointed) === index + 1 ? "pointed" : isMarked ? "marked" : "";
      const attributes = firstNumber ? { num: String(number + shift) } : undefined;
      return Decoration.line({ class: kind, attributes }).range(state.doc.line(index + 1).from);
    });
    return Decoration.set(lines);
  });
  return [pointed, decorations];
}
