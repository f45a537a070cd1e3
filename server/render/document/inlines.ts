import type { Image, Inline, StyledText } from "../../deck/nodes.ts";
import { addDirections } from "../html/direction.ts";
import { element, escapeHtml, type HtmlAttributes, openTag, urlAttribute } from "../html/elements.ts";
import type { NodeRenderers, RenderContext } from "./context.ts";
import { diagnosticHtml } from "./diagnostic.ts";

const fontTags: Record<StyledText["font"], string> = {
  italic: "em",
  bold: "strong",
  struck: "del",
  subscript: "sub",
  superscript: "sup",
};

import { sizeAttributes } from "./media-size.ts";

function linkAttributes(url: string, title?: string, className?: string): HtmlAttributes {
  const isExternal = /^(https?:)?\/\//i.test(url);
  const href = urlAttribute(url);
  return { href, target: isExternal && "_blank", rel: isExternal && "noopener", title, class: className };
}

function imageHtml(node: Image, { options }: RenderContext): string {
  const { url, alt = "", title, attributes } = node;
  // A talk loads all of its pictures at once, so that it still works if the server goes away.
  const loading = options.layout === "article" ? "lazy" : undefined;
  return openTag("img", { src: urlAttribute(url), alt, title, ...sizeAttributes(node), loading }, attributes);
}

export function calloutHtml(number: number): string {
  return element("span", { class: "callout", "data-number": number, role: "img", "aria-label": `(${number})` }, "");
}

export const inlineRenderers: NodeRenderers<Inline> = {
  text: ({ value }) => escapeHtml(value),
  inlineCode: ({ value, attributes }) => element("code", {}, escapeHtml(value), attributes),
  html: ({ value }) => addDirections(value),
  font({ font, isKeyword, children, attributes }, context) {
    const isSpecification = context.deck.isLong || context.deck.bibliography;
    const defaults = isKeyword && isSpecification ? { class: "bcp14" } : {};
    return element(fontTags[font], defaults, context.inline(children), attributes);
  },
  link: ({ url, title, crossReference, children, attributes }, context) =>
    element(
      "a",
      linkAttributes(url, title, crossReference === "default" ? "numbered-link" : undefined),
      context.inline(children),
      attributes,
    ),
  image: imageHtml,
  lineBreak: ({ soft }, { options }) => (soft && options.layout === "article" ? "\n" : "<br>\n"),
  problem: ({ diagnostic }) => diagnosticHtml(diagnostic),
  formula: (node, { prerendered: drawn }) =>
    element("span", { class: node.display ? "formula display" : "formula" }, drawn.get(node) ?? "", node.attributes),
  footnoteReference: ({ label }, { footnotes }) => footnotes.markerHtml(label),
  abbreviation: ({ value, title }) => element("abbr", { title }, escapeHtml(value)),
  callout: ({ number }) => calloutHtml(number),
  citation({ key, work, isSuppressed, children }, context) {
    if (isSuppressed) return "";
    const label = context.inline(children);
    const target = context.listsReferences ? `#ref-${key}` : work.url;
    return element("cite", { title: work.title }, target ? element("a", linkAttributes(target), label) : label);
  },
  indexTerm: ({ attributes }) => (attributes ? element("span", {}, "", attributes) : ""),
};
