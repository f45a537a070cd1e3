import { DocumentError } from "../../deck/diagnostics.ts";
import { checkDepth } from "../limits.ts";
import { type CommandCall, type DocumentCommand, rejectExtraWords } from "./command.ts";

function createColumnCommand(name: string, apply: (call: CommandCall) => void): DocumentCommand {
  return {
    name,
    usage: "",
    parse(call) {
      rejectExtraWords(call.words);
      if (name !== "columns" && call.outline.openGroup?.role !== "column") {
        throw new DocumentError("bad-arguments", `.${name} stands outside columns.`, "Start them with .columns.");
      }
      apply(call);
      return [];
    },
  };
}

export const columns = createColumnCommand("columns", ({ outline, range }) => {
  checkDepth(outline.groupDepth);
  outline.startGroup("columns", range);
  outline.startGroup("column", range);
});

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
