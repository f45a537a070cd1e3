import { numberAnchor } from "../../deck/headings.ts";
import type { Block, Diagram, Frame, Group, Inline, ListNode, Node, Section, Video } from "../../deck/nodes.ts";
import { formatListMarker } from "../../deck/numerals.ts";
import { element, escapeHtml, type HtmlAttributes, openTag, urlAttribute } from "../html/elements.ts";
import { codeHtml } from "./code.ts";
import { contentsHtml } from "./contents.ts";
import type { NodeRenderers, RenderContext } from "./context.ts";
import { figureHtml, sectionLabelHtml } from "./labels.ts";
import { sizeAttributes } from "./media-size.ts";
import { morphHtml } from "./morph.ts";
import { leadTextHtml, tableHtml } from "./tables.ts";
import { sessionHtml } from "./terminal.ts";

type ParentNode = Extract<Node, { children: unknown }>;

const inlineContainer =
  (tag: string, defaults: HtmlAttributes = {}) =>
  ({ children, attributes }: ParentNode, context: RenderContext) =>
    element(tag, defaults, context.inline(children), attributes);

const blockContainer =
  (tag: string, defaults: HtmlAttributes = {}) =>
  ({ children, attributes }: ParentNode, context: RenderContext) =>
    element(tag, defaults, context.blocks(children), attributes);

function sectionHtml(node: Section, context: RenderContext): string {
  const { level, title, id, attributes, children } = node;
  const isArticle = context.options.layout === "article";
  const legacyAnchor = isArticle ? element("span", { id: numberAnchor(node) }, "") : "";
  const href = urlAttribute(`#${id}`);
  const link = { class: "anchor", href, "data-ui": true, "aria-label": "Link to this section" };
  const text = sectionLabelHtml(node) + context.inline(title) + (isArticle && id ? element("a", link, "") : "");
  const heading =
    title.length > 0 && !node.isTitleInBody
      ? element(`h${Math.min(level, 6)}`, { id, "data-rank": node.matter && node.number.length }, text, attributes)
      : id && element("span", { id }, "");
  return `${legacyAnchor}${heading ?? ""}\n${context.blocks(children)}`;
}

function listHtml(list: ListNode, context: RenderContext): string {
  const { start, tight, numbering, markerFormat, children, attributes } = list;
  const markers = markerFormat ? children.map((_, index) => formatListMarker(list, index)) : [];
  const items = children.map(({ checked, children: blocks, attributes: itemAttributes }, index) => {
    const parts = blocks.map((block) =>
      tight && block.type === "paragraph" && !block.attributes ? context.inline(block.children) : context.node(block),
    );
    if (checked === undefined)
      return element("li", { "data-marker": markers[index] }, parts.join("\n"), itemAttributes);
    const checkbox = openTag("input", {
      type: "checkbox",
      disabled: true,
      checked,
      "aria-label": checked ? "Done" : "To do",
    });
    // In a loose list the box belongs on the first paragraph's line.
    const content = parts.join("\n").replace(/^(<p>)?/, (opening) => opening + checkbox);
    return element("li", { class: "task" }, content, itemAttributes);
  });
  const width = markers.reduce((longest, { length }) => Math.max(longest, length), 0);
  const marked = markerFormat && { class: "marked", style: `--marker-length:${width}` };
  const defaults = { start: start === 1 ? undefined : start, type: numbering, ...marked };
  return element(start === undefined ? "ul" : "ol", defaults, items.join("\n"), attributes);
}

function frameHtml(node: Frame, { options }: RenderContext): string {
  const { url, attributes } = node;
  const src = urlAttribute(url);
  const source = options.defersMedia ? { "data-src": src } : { src, loading: "lazy" };
  return element("iframe", { ...source, ...sizeAttributes(node), title: url, allowfullscreen: true }, "", attributes);
}

function videoHtml(node: Video, { options }: RenderContext): string {
  const { url, mediaType, attributes } = node;
  const preload = options.defersMedia ? "none" : "metadata";
  const source = openTag("source", { src: urlAttribute(url), type: mediaType });
  const player = element(
    "video",
    { ...sizeAttributes(node), controls: true, playsinline: true, preload },
    source,
    attributes,
  );
  return element("div", { class: "video" }, player);
}

function diagramHtml(node: Diagram, { prerendered }: RenderContext): string {
  const html = prerendered.get(node) ?? "";
  // The message of an error has no steps.
  const steps = html.startsWith("<svg") ? node.steps : undefined;
  return element("div", { class: "diagram", "data-steps": steps }, html, node.attributes);
}

function groupHtml(group: Group, context: RenderContext): string {
  const { role, label, shares, poll, children, attributes } = group;
  if (role === "morph") return morphHtml(group, context);
  if (role === "terminal") return sessionHtml(group, context);
  if (role === "slide-header" || role === "slide-footer") {
    const text = children.flatMap((block) => (block.type === "paragraph" ? block.children : []));
    return element(role.slice("slide-".length), {}, context.inline(text), attributes);
  }
  const withShare = (column: Block, index: number): Block =>
    shares?.[index] ? { ...column, attributes: { ...column.attributes, style: `--share:${shares[index]}` } } : column;
  const caption = label ? element("p", { class: "label", "data-ui": true }, escapeHtml(label)) : "";
  const defaults = {
    class: role,
    role: role === "alert" || role === "aside" ? "note" : undefined,
    "data-poll": poll?.id,
    "data-answers": context.options.isSelfStudy && poll?.answers?.join(" "),
  };
  return element("div", defaults, caption + context.blocks(children.map(withShare)), attributes);
}

export const blockRenderers: NodeRenderers<Exclude<Node, Inline>> = {
  section: sectionHtml,
  paragraph: inlineContainer("p"),
  heading: ({ level, id, children, attributes }, context) =>
    element(`h${level}`, { id }, context.inline(children), attributes),
  quote: blockContainer("blockquote"),
  list: listHtml,
  listItem: blockContainer("li"),
  definitionList: blockContainer("dl"),
  term: inlineContainer("dt"),
  definition: (node, context) => element("dd", {}, leadTextHtml(node, context), node.attributes),
  table: tableHtml,
  tableRow: inlineContainer("tr"),
  tableCell: inlineContainer("td"),
  code: codeHtml,
  figure: figureHtml,
  caption: inlineContainer("figcaption"),
  video: videoHtml,
  frame: frameHtml,
  diagram: diagramHtml,
  group: groupHtml,
  rule: ({ attributes }) => openTag("hr", {}, attributes),
  pause: (_, { options }) => (options.layout === "slides" ? '<span class="pause" data-ui></span>' : ""),
  contents: (_, { deck, options }) => contentsHtml(deck, options.layout),
  note: (node, context) => context.blocks(node.children),
  footnote: (node, context) => context.blocks(node.children),
  author: blockContainer("div", { class: "presenter" }),
  authorLine: (node, context) => inlineContainer("p", node.contact ? { class: "contact" } : {})(node, context),
};
