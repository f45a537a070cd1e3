import type { ParagraphNode } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";

/** Removes a prefix such as `Table: ` from a paragraph, and returns the match if the paragraph had it. */
export function removePrefix(
  paragraph: ParagraphNode,
  prefix: RegExp,
  context: ParseContext,
): RegExpExecArray | undefined {
  const [first] = paragraph.children;
  const match = first?.type === "text" ? prefix.exec(first.value) : undefined;
  if (!match || first?.type !== "text") return undefined;
  first.value = first.value.slice(match[0].length);
  const original = context.textAt(first.range);
  // Inside a quotation the next line starts with `>`, which the new range must skip too.
  const [removed = ""] = new RegExp(`${prefix.source}(?:(?<=\\n)[> \\t]*)?`, prefix.flags).exec(original.text) ?? [];
  if (removed) first.range = original.slice(removed.length).range;
  if (!first.value) paragraph.children.shift();
  if (paragraph.children[0]?.type === "lineBreak") paragraph.children.shift();
  return match;
}
