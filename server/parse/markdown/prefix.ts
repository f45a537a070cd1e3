import type { Paragraph } from "../../deck/nodes.ts";

/** Takes an opening, such as `Table: `, off a paragraph that has it. */
export function dropPrefix(paragraph: Paragraph, prefix: RegExp): RegExpExecArray | undefined {
  const [first] = paragraph.children;
  const match = first?.type === "text" ? prefix.exec(first.value) : undefined;
  if (!match || first?.type !== "text") return undefined;
  first.value = first.value.slice(match[0].length);
  if (!first.value) paragraph.children.shift();
  if (paragraph.children[0]?.type === "lineBreak") paragraph.children.shift();
  return match;
}
