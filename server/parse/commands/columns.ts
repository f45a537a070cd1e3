import { DocumentError } from "../../deck/diagnostics.ts";
import { checkDepth } from "../limits.ts";
import { type CommandCall, type DocumentCommand, rejectExtraWords, throwBadArguments } from "./command.ts";

function createColumnCommand(name: string, apply: (call: CommandCall) => void): DocumentCommand {
  return {
    name,
    usage: "",
    parse(call) {
      rejectExtraWords(call.words);
      if (call.outline.openGroup?.role !== "column") {
        throw new DocumentError("bad-arguments", `.${name} stands outside columns.`, "Start them with .columns.");
      }
      apply(call);
      return [];
    },
  };
}

function parseShares(text: string): number[] {
  const shares = text.split(/\s*:\s*/).map((part) => (/^\d{1,3}(\.\d+)?$/.test(part) ? Number(part) : 0));
  if (shares.length < 2 || shares.includes(0)) throwBadArguments(`"${text}" is not a ratio of widths, such as 2:1.`);
  return shares;
}

export const columns: DocumentCommand = {
  name: "columns",
  usage: "[RATIO]",
  parse({ argumentText, outline, range }) {
    checkDepth(outline.groupDepth);
    const group = outline.startGroup("columns", range);
    outline.startGroup("column", range);
    // The columns are open by now, so a mistake in the ratio costs only the ratio.
    if (argumentText.text) group.shares = parseShares(argumentText.text);
    return [];
  },
};

export const column = createColumnCommand("column", ({ outline, range }) => {
  // Some authors also write `.column` before the first column, which must not add an empty one.
  const current = outline.openGroup;
  if (current?.children.length === 0 && current.range.start.line === outline.outerGroup?.range.start.line) {
    current.range = range;
    return;
  }
  outline.closeGroup();
  outline.startGroup("column", range);
});

export const end = createColumnCommand("end", ({ outline }) => {
  outline.closeGroup();
  outline.closeGroup();
});
