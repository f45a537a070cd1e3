import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin } from "@codemirror/view";
import type { AssembledProgram } from "./snippet-source.ts";

/** Marks the line with this number until the text next changes. The number 0 removes the mark. */
export const markLine = StateEffect.define<number>();

const markedLine = StateField.define<number>({
  create: () => 0,
  update: (line, { effects, docChanged }) =>
    effects.find((effect) => effect.is(markLine))?.value ?? (docChanged ? 0 : line),
});

/** Maps line indexes to their elements in the listing. Only numbered and highlighted lines have an element. */
function findLineElements(pre: HTMLElement): Map<number, Element> {
  const lines = new Map<number, Element>();
  let index = 0;
  for (const node of pre.querySelector("code")?.childNodes ?? []) {
    if (node instanceof Element && node.matches("mark, [num]")) lines.set(index, node);
    index += (node.textContent ?? "").split("\n").length - 1;
  }
  return lines;
}

/** Keeps the listing's highlights on their lines, and numbers lines as a compiler will. */
export function lineStyles(pre: HTMLElement, mapLines: (text: string) => AssembledProgram["lines"]): Extension {
  const originals = findLineElements(pre);
  const firstNumber = Number(originals.get(0)?.getAttribute("num"));
  // Code that cannot be run has no program around it, so its lines count from 1.
  const shift = firstNumber - (mapLines(pre.textContent ?? "")[0]?.number ?? 1);
  const decorations = EditorView.decorations.of(({ state }) => {
    const lines = mapLines(state.doc.toString()).map(({ number, origin = -1 }, index) => {
      const isMarked = originals.get(origin)?.matches("mark:not(.stage .resting)");
      const kind = state.field(markedLine) === index + 1 ? "pointed" : isMarked ? "marked" : "";
      const attributes = firstNumber ? { num: String(number + shift) } : undefined;
      return Decoration.line({ class: kind, attributes }).range(state.doc.line(index + 1).from);
    });
    return Decoration.set(lines);
  });
  // A step changes the classes of the listing's highlights, and any transaction has the editor read them again.
  const followSteps = ViewPlugin.define((view) => {
    const observer = new MutationObserver(() => view.dispatch({}));
    observer.observe(pre, { subtree: true, attributeFilter: ["class"] });
    return { destroy: () => observer.disconnect() };
  });
  return [markedLine, decorations, followSteps];
}
