import { extensionOf } from "../../deck/deck.ts";
import { findAll } from "../../deck/walk.ts";
import { builtInCommands } from "../../parse/commands/index.ts";
import { createDiagnostic } from "../diagnostics.ts";
import { containsPosition } from "../file-range.ts";
import type { CheckRule } from "./rule.ts";

/** A command without arguments must be alone on its line, since `.end of the name` is just a wrapped sentence. */
const commandPatterns = builtInCommands.map(({ name, usage }) =>
  usage ? `${name}(?=[ \\t]+\\S)` : `${name}(?=[ \\t]*$)`,
);
const indentedCommand = new RegExp(`^([ \\t]+)(\\.(?:${commandPatterns.join("|")}))`);

/** Reports an indented command, as under a list item. A command must start its line, and otherwise shows as text. */
export const checkIndentedCommands: CheckRule = (doc) =>
  doc.nodesOfType("paragraph").flatMap(({ node, file, range, inNote }) => {
    if (inNote || extensionOf(file) === "md") return [];
    return doc.lineRanges({ file, range }).flatMap((line) => {
      const [, indent = "", name] = indentedCommand.exec(doc.textAt(line)) ?? [];
      if (!name) return [];
      const location = doc.subrange(line, indent.length, name.length);
      if (findAll(node, "inlineCode").some((code) => containsPosition(code.range, location.range.start))) return [];
      const hint = "Move it to the start of the line.";
      return createDiagnostic("indented-command", location, `${name} is indented, so it shows as text.`, hint);
    });
  });
