import type { Block, Html } from "../../../deck/nodes.ts";
import { decodeEntities } from "../../markdown/inlines.ts";
import { blockTags, inlineTags } from "../html-names.ts";
import type { DialectInput } from "../reader.ts";

const script = /<script\b[\s\S]*?(?:<\/script\s*>|$)/gi;
const mermaidElement = /^\s*<(div|pre)\s+class=["']?mermaid["']?[^<>]*>([\s\S]*?)<\/\1>\s*$/;

const isElement = (name: string) =>
  blockTags.has(name) || inlineTags.has(name) || /-|^(html|head|body|meta)$/.test(name);

/** Marp shows a tag that it does not know as text, so `List<T>` keeps its `<T>`. A drawing has tags of its own. */
export function escapeUnknownTags(html: string, state: { isInDrawing: boolean }): string {
  return html.replace(/<(\/?)([a-z][\w-]*)/gi, (tag, slash: string, name: string) => {
    if (/^(svg|math)$/i.test(name)) state.isInDrawing = !slash;
    const isKnown = state.isInDrawing || isElement(name.toLowerCase());
    return isKnown ? tag : `&lt;${tag.slice(1)}`;
  });
}

/** A deck's scripts expect Marp's own page, and a `style` element that is left here would not be confined. */
export function removeScripts(node: Html, { warn }: DialectInput): void {
  const cleaned = node.value.replace(script, "");
  if (cleaned !== node.value && !/mermaid/i.test(node.value)) warn(node.range, "This script is left out.");
  node.value = cleaned.replace(/<(?=\/?style\b)/gi, "&lt;");
}

/** Marp has no diagrams of its own, so decks write them as an element for Mermaid's script to find. */
export function toDiagram({ value, range }: Html): Block | undefined {
  const source = mermaidElement.exec(value)?.[2];
  return source?.trim() ? { type: "diagram", value: decodeEntities(source).trim(), range } : undefined;
}
