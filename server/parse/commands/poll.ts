import type { Block } from "../../deck/nodes.ts";
import { parseLegacyInline } from "../legacy/inline.ts";
import type { DocumentCommand } from "./command.ts";

/** Leaves a group with the question. The `polls` extension adds the list once that has been parsed. */
export const poll: DocumentCommand = {
  name: "poll",
  usage: "[QUESTION]",
  parse({ argumentText, range }) {
    const question: Block = { type: "paragraph", children: parseLegacyInline(argumentText), range: argumentText.range };
    return [{ type: "group", role: "poll", children: argumentText.text ? [question] : [], range }];
  },
};
