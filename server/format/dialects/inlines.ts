import type { Image, Inline } from "../../deck/nodes.ts";
import { plainText } from "../../deck/plain-text.ts";
import { decodeEntities } from "../../parse/markdown/inlines.ts";
import { removeStepAttributes } from "./raw-html.ts";

/** `scale` turns the other tool's pixels into slide units. */
function resizeImage({ url, alt, title, range, attributes = {}, ...node }: Image, scale: number): Image {
  const sizes = (["width", "height"] as const).flatMap((name) => {
    const inStyle = new RegExp(`(?:^|;)\\s*${name}:\\s*([\\d.]+(?:%|px))`).exec(attributes.style ?? "")?.[1];
    const size = inStyle ?? attributes[name] ?? String(node[name]);
    const number = Number.parseFloat(size);
    return number > 0 ? [[name, size.endsWith("%") ? `${number}%` : String(Math.round(number * scale))]] : [];
  });
  return { type: "image", url, alt, title, range, ...(sizes[0] && { attributes: Object.fromEntries(sizes) }) };
}

/** Drops the attributes that belong to the other tool's look, and the line ends that show as spaces. */
export function simplifyInlines(nodes: readonly Inline[], scale: number): Inline[] {
  return nodes.map(({ attributes, ...node }): Inline => {
    if (node.type === "image") return resizeImage({ ...node, attributes }, scale);
    if ("children" in node) return { ...node, children: simplifyInlines(node.children, scale) };
    if (!("value" in node)) return node;
    const value = node.value.replace(/\s*\n\s*/g, " ");
    return { ...node, value: node.type === "html" ? removeStepAttributes(value) : value };
  });
}

/** A heading holds neither HTML nor line breaks, so only their text stays. */
export function toHeadingText(nodes: readonly Inline[]): Inline[] {
  return nodes.map((node): Inline => {
    if ("children" in node) return { ...node, children: toHeadingText(node.children) };
    if (node.type !== "html" && node.type !== "lineBreak") return node;
    const isBreak = node.type === "lineBreak" || /^<br\b/i.test(node.value);
    return { type: "text", value: (isBreak ? " " : "") + decodeEntities(plainText(node)), range: node.range };
  });
}

/** A table's row is one line, so a break in a cell is written as a tag. */
export function toCellText(nodes: readonly Inline[]): Inline[] {
  return nodes.map((node): Inline => {
    if ("children" in node) return { ...node, children: toCellText(node.children) };
    return node.type === "lineBreak" ? { type: "html", value: "<br>", range: node.range } : node;
  });
}
