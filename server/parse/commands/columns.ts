import { Mistake } from "../../deck/diagnostics.ts";
import { checkDepth } from "../limits.ts";
import { type Call, type Command, refuseExtra } from "./command.ts";

function command(name: string, act: (call: Call) => void): Command {
  return {
    name,
    usage: "",
    parse(call) {
      refuseExtra(call.words);
      if (name !== "columns" && call.outline.openGroup?.role !== "column") {
        throw new Mistake("bad-arguments", `.${name} stands outside columns.`, "Start them with .columns.");
      }
      act(call);
      return [];
    },
  };
}

export const columns = command("columns", ({ outline, range }) => {
  checkDepth(outline.groupDepth);
  outline.startGroup("columns", range);
  outline.startGroup("column", range);
});

export const column = command("column", ({ outline, range }) => {
  // Some write `.column` before the first column too.
  const opened = outline.openGroup;
  if (opened?.children.length === 0 && opened.range.start.line === outline.outerGroup?.range.start.line) {
    opened.range = range;
    return;
  }
  outline.closeGroup();
  outline.startGroup("column", range);
});

export const end = command("end", ({ outline }) => {
  outline.closeGroup();
  outline.closeGroup();
});
