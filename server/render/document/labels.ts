import type { Caption, Figure, Section } from "../../deck/nodes.ts";
import { element, escapeHtml } from "../html/elements.ts";
import type { RenderContext } from "./context.ts";

/** Renders the number before a section's title, such as `2.1`, `Appendix A` or `Part II`. */
export function sectionLabelHtml({ label, isPart, matter }: Section): string {
  if (!label) return "";
  const name = isPart ? "Part " : matter === "back" && !label.includes(".") ? "Appendix " : "";
  const classes = name ? "section-number named" : "section-number";
  return `${element("span", { class: classes }, escapeHtml(name + label))} `;
}

function captionHtml(label: string, caption: Caption | undefined, context: RenderContext): string {
  const colon = caption && !label.startsWith("(") ? ":" : "";
  const lead = element("span", { class: "figure-number" }, escapeHtml(label + colon));
  return element("figcaption", {}, `${lead} ${context.inline(caption?.children ?? [])}`, caption?.attributes);
}

export function figureHtml({ label, children, attributes }: Figure, context: RenderContext): string {
  const last = children.at(-1);
  const caption = last?.type === "caption" ? last : undefined;
  const content = caption ? children.slice(0, -1) : children;
  const parts = context.blocks(content);
  const isPictures = content.every((child) => (child.type === "figure" ? child.children[0] : child)?.type === "image");
  const html = content.length > 1 && isPictures ? element("div", { class: "subfigures" }, parts) : parts;
  const below = label ? captionHtml(label, caption, context) : caption && context.node(caption);
  const defaults = children[0]?.type === "image" ? { class: "image" } : {};
  return element("figure", defaults, below ? `${html}\n${below}` : html, attributes);
}
