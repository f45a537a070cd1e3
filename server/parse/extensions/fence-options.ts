import { DocumentError } from "../../deck/diagnostics.ts";
import type { Code } from "../../deck/nodes.ts";
import { replaceNode } from "../../deck/walk.ts";
import type { ParseContext } from "../context.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { addSnippetFiles, type ListingOption } from "../snippet-files.ts";

const lineList = /\{([\d\s,|-]*\d[\d\s,|-]*)\}/;
const fileOption = /(?<=^|\s)(with|input)=(?:"([^"]*)"|(\S*))/g;

export function applyHighlights(code: Code, list: string): void {
  const steps = list.split("|").map((step) => Array.from(step.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)));
  for (const line of code.lines) {
    const containsLine = ([, from, to = from]: RegExpExecArray) =>
      line.number >= Number(from) && line.number <= Number(to);
    const highlights = steps.flatMap((spans, step) => (spans.some(containsLine) ? [step] : []));
    if (highlights.length > 0) line.highlights = highlights;
  }
  if (steps.length > 1) code.steps = steps.length;
}

/** Files can be read only after the blocks are built, so an error has to turn the node itself into a problem. */
async function addFilesOrProblem(code: Code, options: ListingOption[], context: ParseContext): Promise<void> {
  try {
    await addSnippetFiles(code, options, context);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    replaceNode(code, error.at(context.file, code.range));
  }
}

/** Reads the options after a code fence, as in `go {2,4-6} numbers play`. */
export const fenceOptions: SyntaxExtension = {
  name: "fence options",
  trigger: /(```|~~~).*(\{|numbers|play)/,
  setup: (context) => ({
    fence(code, info) {
      const list = lineList.exec(info)?.[1];
      if (list) applyHighlights(code, list);
      const words = info.replace(fileOption, " ").replace(lineList, " ").split(/\s+/);
      if (code.language === "numbers" || code.language === "play") delete code.language;
      if (words.includes("numbers")) code.numbers = true;
      if (!words.includes("play")) return undefined;
      code.program = code.lines.map(({ text }) => `${text}\n`).join("");
      if (words.includes("output")) code.showsOutput = true;
      const files = Array.from(info.matchAll(fileOption), ([, name = "", quoted, plain]) => ({
        name,
        value: quoted ?? plain,
      }));
      if (files.length > 0) context.defer(() => addFilesOrProblem(code, files, context));
      return undefined;
    },
  }),
};
