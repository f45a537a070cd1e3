import { extensionOf } from "../../deck/deck.ts";
import { findAll } from "../../deck/walk.ts";
import { builtInCommands } from "../../parse/commands/index.ts";
import { finding } from "../finding.ts";
import { holds } from "../page.ts";
import type { Rule } from "./rule.ts";

/** One that takes nothing must be alone on its line, as `.end of the name` is a sentence that has been wrapped. */
const forms = builtInCommands.map(({ name, usage }) => (usage ? `${name}(?=[ \\t]+\\S)` : `${name}(?=[ \\t]*$)`));
const indented = new RegExp(`^([ \\t]+)(\\.(?:${forms.join("|")}))`);

/** A command is one only at the very start of its line. Indented, as under a list item, it is text. */
export const indentedCommands: Rule = (page) =>
  page.all("paragraph").flatMap(({ node, file, range, inNote }) => {
    if (inNote || extensionOf(file) === "md") return [];
    return page.lines({ file, range }).flatMap((line) => {
      const [, indent = "", name] = indented.exec(page.textAt(line)) ?? [];
      if (!name) return [];
      const place = page.within(line, indent.length, name.length);
      if (findAll(node, "inlineCode").some((code) => holds(code.range, place.range.start))) return [];
      const hint = "Move it to the start of the line.";
      return finding("indented-command", place, `${name} is indented, so it shows as text.`, hint);
    });
  });
