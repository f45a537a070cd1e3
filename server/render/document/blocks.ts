import { numberAnchor } from "../../deck/headings.ts";
import type { Frame, Group, Inline, ListNode, Node, Section, Table, Video } from "../../deck/nodes.ts";
import { element, escapeHtml, type HtmlAttributes, openTag, urlAttribute } from "../html/elements.ts";
import { codeHtml } from "./code.ts";
import { contentsHtml } from "./contents.ts";
import type { NodeRenderers, RenderContext } from "./context.ts";

type Parent = Extract<Node, { children: unknown }>;

const ofInline =
  (tag: string, ours: HtmlAttributes = {}) =>
  ({ children, attributes }: Parent, context: RenderContext) =>
    element(tag, ours, context.inline(children), attributes);

const ofBlocks =
  (tag: string, ours: HtmlAttributes = {}) =>
  ({ children, attributes }: Parent, context: RenderContext) =>
    element(tag, ours, context.blocks(children), attributes);

function section(node: Section, context: RenderContext): string {
  const { level, title, id, attributes, children } = node;
  const isArticle = context.options.layout === "article";
  const formerAnchor = isArticle ? element("span", { id: numberAnchor(node) }, "") : "";
  const href = urlAttribute(`#${id}`);
  const link = { class: "anchor", href, "data-ui": true, "aria-label": "Link to this section" };
  const text = context.inline(title) + (isArticle && id ? element("a", link, "") : "");
  const heading =
    title.length > 0 ? element(`h${Math.min(level, 6)}`, { id }, text, attributes) : id && element("span", { id }, "");
  return `${formerAnchor}${heading ?? ""}\n${context.blocks(children)}`;
}

function list({ start, tight, children, attributes }: ListNode, context: RenderContext): string {
  const items = children.map(({ checked, children: blocks, attributes: own }) => {
    const parts = blocks.map((block) =>
      tight && block.type === "paragraph" && !block.attributes ? context.inline(block.children) : context.node(block),
    );
    if (checked === undefined) return element("li", {}, parts.join("\n"), own);
    const box = openTag("input", {
      type: "checkbox",
      disabled: true,
      checked,
      "aria-label": checked ? "Done" : "To do",
    });
    // In a loose list the box belongs on the first paragraph's line.
    const content = parts.join("\n").replace(/^(<p>)?/, (opening) => opening + box);
    return element("li", { class: "task" }, content, own);
  });
  const numbering = { start: start === 1 ? undefined : start };
  return element(start === undefined ? "ul" : "ol", numbering, items.join("\n"), attributes);
}

function table({ align, children, attributes }: Table, context: RenderContext): string {
  const [head = "", ...body] = children.map((row, index) => {
    const cells = row.children.map(({ children: text }, column) =>
      element(
        index === 0 && text.length > 0 ? "th" : "td",
        { align: align[column] ?? undefined },
        context.inline(text),
      ),
    );
    return `<tr>${cells.join("")}</tr>`;
  });
  const rows = `<thead>${head}</thead>${body.length > 0 ? `<tbody>${body.join("\n")}</tbody>` : ""}`;
  return element("div", { class: "table" }, element("table", {}, rows, attributes));
}

function frame({ url, height, width, attributes }: Frame, { options }: RenderContext): string {
  const src = urlAttribute(url);
  const source = options.defersMedia ? { "data-src": src } : { src, loading: "lazy" };
  return element("iframe", { ...source, height, width, title: url, allowfullscreen: true }, "", attributes);
}

function video({ url, mediaType, height, width, attributes }: Video, { options }: RenderContext): string {
  const preload = options.defersMedia ? "none" : "metadata";
  const source = openTag("source", { src: urlAttribute(url), type: mediaType });
  const player = element("video", { height, width, controls: true, playsinline: true, preload }, source, attributes);
  return element("div", { class: "video" }, player);
}

function group({ role, label, children, attributes }: Group, context: RenderContext): string {
  const caption = label ? element("p", { class: "label", "data-ui": true }, escapeHtml(label)) : "";
  const ours = { class: role, role: role === "alert" || role === "aside" ? "note" : undefined };
  return element("div", ours, caption + context.blocks(children), attributes);
}

export const blockRenderers: NodeRenderers<Exclude<Node, Inline>> = {
  section,
  paragraph: ofInline("p"),
  heading: ({ level, id, children, attributes }, context) =>
    element(`h${level}`, { id }, context.inline(children), attributes),
  quote: ofBlocks("blockquote"),
  list,
  listItem: ofBlocks("li"),
  definitionList: ofBlocks("dl"),
  term: ofInline("dt"),
  definition: ofInline("dd"),
  table,
  tableRow: ofInline("tr"),
  tableCell: ofInline("td"),
  code: codeHtml,
  figure: (node, context) =>
    ofBlocks("figure", node.children[0]?.type === "image" ? { class: "image" } : {})(node, context),
  caption: ofInline("figcaption"),
  video,
  frame,
  diagram: (node, { drawn }) => element("div", { class: "diagram" }, drawn.get(node) ?? "", node.attributes),
  group,
  rule: ({ attributes }) => openTag("hr", {}, attributes),
  pause: (_, { options }) => (options.layout === "slides" ? '<span class="pause" data-ui></span>' : ""),
  contents: (_, { deck, options }) => contentsHtml(deck, options.layout),
  note: (node, context) => context.blocks(node.children),
  footnote: (node, context) => context.blocks(node.children),
  author: ofBlocks("div", { class: "presenter" }),
  authorLine: (node, context) => ofInline("p", node.contact ? { class: "contact" } : {})(node, context),
};
