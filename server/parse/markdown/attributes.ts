import type { Node, NodeAttributes } from "../../deck/nodes.ts";
import type { Excerpt } from "../text/excerpt.ts";

const item = String.raw`(?:#[^\s{}]+|\.[a-zA-Z_][\w-]*|[a-zA-Z][\w-]*=(?:"[^"\n]*"|[^\s"{}]+))`;

/** This pattern source matches `{#id .class key=value}`. */
export const attributeList = String.raw`\{ ?${item}(?: +${item})* ?\}`;

const wholeList = new RegExp(`^${attributeList}$`);
const eachItem = new RegExp(item, "g");

export function applyAttributes(node: Node, list: string): void {
  const attributes: NodeAttributes = { ...node.attributes };
  for (const [attribute] of list.matchAll(eachItem)) {
    const [, key = attribute.startsWith("#") ? "id" : "class", value = ""] =
      /^(?:[#.]|([\w-]+)=)"?(.*?)"?$/.exec(attribute) ?? [];
    const name = key.toLowerCase();
    if (name === "id" && (node.type === "section" || node.type === "heading")) node.id = value;
    else attributes[name] = name === "class" && attributes.class ? `${attributes.class} ${value}` : value;
  }
  if (Object.keys(attributes).length > 0) node.attributes = attributes;
}

/** Splits a heading into its text and the attribute list at its end. */
export function splitAttributes(heading: Excerpt): { text: Excerpt; list: string } {
  const open = heading.text.endsWith("}") ? heading.text.lastIndexOf("{") : -1;
  const list = heading.text.slice(open);
  if (open < 0 || heading.text[open - 1] === "\\" || !wholeList.test(list)) return { text: heading, list: "" };
  return { text: heading.slice(0, open).trimEnd(), list };
}
