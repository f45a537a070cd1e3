import type { Code } from "../../deck/nodes.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

const lineList = /\{([\d\s,|-]*\d[\d\s,|-]*)\}/;

function applyHighlights(code: Code, list: string): void {
  const steps = list.split("|").map((step) => Array.from(step.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)));
  for (const line of code.lines) {
    const containsLine = ([, from, to = from]: RegExpExecArray) =>
      line.number >= Number(from) && line.number <= Number(to);
    const highlights = steps.flatMap((spans, step) => (spans.some(containsLine) ? [step] : []));
    if (highlights.length > 0) line.highlights = highlights;
  }
  if (steps.length > 1) code.steps = steps.length;
}

/** Reads the options after a code fence, as in `go {2,4-6} numbers play`. */
export const fenceOptions: SyntaxExtension = {
  name: "fence options",
  trigger: /(```|~~~).*(\{|numbers|play)/,
  setup: () => ({
    fence(code, info) {
      const list = lineList.exec(info)?.[1];
      if (list) applyHighlights(code, list);
      const words = info.replace(lineList, " ").split(/\s+/);
      if (code.language === "numbers" || code.language === "play") delete code.language;
      if (words.includes("numbers")) code.numbers = true;
      if (words.includes("play")) code.program = code.lines.map(({ text }) => `${text}\n`).join("");
      return undefined;
    },
  }),
};
