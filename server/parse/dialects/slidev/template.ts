// This does for a slide what Vue would do when it mounts it, as far as that needs no code of the deck.
import type { Code, Group, Html, Inline, Node, NodeAttributes, TextNode } from "../../../deck/nodes.ts";
import { decodeEntities } from "../../markdown/inlines.ts";
import { blockTags, inlineTags } from "../html-names.ts";
import { resolveBindings, translateAttributes } from "./attributes.ts";
import { expandComponent } from "./components.ts";
import { resolveConditions } from "./conditions.ts";
import {
  createElement,
  escapeMarkup,
  type Item,
  joinHtml,
  nestItems,
  type TemplateElement,
  wrapInTags,
} from "./elements.ts";
import { evaluate } from "./expressions.ts";
import { ATTRIBUTES_TAG } from "./markdown.ts";
import type { SlideScope } from "./scope.ts";

interface Place {
  isInline?: boolean;
  /** In SVG and MathML, tags and attributes have names of their own. */
  isForeign?: boolean;
  /** Within `v-pre`, braces are text. */
  isVerbatim?: boolean;
}

const isMarker = (item: Item): item is TemplateElement => item.type === "element" && item.name === ATTRIBUTES_TAG;
const isText = (item: Item | undefined) => item?.type === "text" || item?.type === "html";

function addAttributes(target: Item, added: NodeAttributes): void {
  const classes = [target.attributes?.class, added.class].filter(Boolean).join(" ");
  target.attributes = { ...target.attributes, ...added, ...(classes && { class: classes }) };
}

/** Hands each `{.class}` to the element before it, or else to the parent. */
function applyMarkers(items: readonly Item[], parent?: Item): Item[] {
  const kept: Item[] = [];
  for (const item of items) {
    const last = kept.at(-1);
    const target = last && !isText(last) ? last : parent;
    if (!isMarker(item)) kept.push(item);
    else if (target) addAttributes(target, item.attributes);
  }
  return kept;
}

function interpolate(node: TextNode | Html, scope: SlideScope): Node {
  const value = node.value.replace(/\{\{((?:(?!\{\{).)*?)\}\}/gs, (_, expression: string) => {
    const result = evaluate(expression, scope);
    if (result === undefined) scope.warn(node.range, `{{${expression}}} needs Vue, and is left out.`);
    return node.type === "html" ? escapeMarkup(result ?? "") : (result ?? "");
  });
  return { ...node, value };
}

/** Gives code the steps of its highlights, and a morph those of all its pieces. */
function countCodeSteps(node: Code | Group, scope: SlideScope): Node {
  const pieces = node.type === "code" ? [node] : node.children.filter((child) => child.type === "code");
  const size = pieces.reduce((sum, { steps = 1 }) => sum + steps, -1);
  const { at, "v-hidden-at-first": isHidden, ...others } = node.attributes ?? {};
  for (const piece of pieces) piece.attributes = { class: "slidev-code-wrapper" };
  node.attributes = translateAttributes(others, node.range, scope);
  if (size <= 0) return node;
  const start = scope.clicks.take(at, size);
  node.attributes["data-step-offset"] = String(start - 1);
  if (isHidden !== undefined) node.attributes["data-step-from"] = String(start);
  return node;
}

function buildNode(node: Node, scope: SlideScope, place: Place): Node[] {
  if (node.type === "text" || node.type === "html") return [place.isVerbatim ? node : interpolate(node, scope)];
  if (node.type === "code" || (node.type === "group" && node.role === "morph")) return [countCodeSteps(node, scope)];
  if ((node.type === "font" || node.type === "inlineCode") && node.attributes) {
    const { attributes, ...bare } = node;
    return buildElement(createElement("span", attributes, [bare], node.range), scope, place);
  }
  const parent: { children?: Node[]; type: string } = node;
  const items = parent.children && applyMarkers(nestItems(parent.children), node);
  const { range, attributes } = node;
  if (attributes) node.attributes = translateAttributes(resolveBindings(attributes, range, scope), range, scope);
  const isInline = /^(paragraph|heading|tableCell|font|link)$/.test(node.type);
  if (items) parent.children = buildItems(items, scope, { ...place, isInline });
  return [node];
}

function buildElement(source: TemplateElement, scope: SlideScope, place: Place): Node[] {
  const { name, range } = source;
  const element = { ...source, attributes: resolveBindings(source.attributes, range, scope) };
  const isNative = blockTags.has(name) || inlineTags.has(name) || (place.isForeign && /^[a-z][a-zA-Z]*$/.test(name));
  if (!isNative) return buildItems(expandComponent(element, scope, place.isInline ?? false), scope, place);
  if (name === "template") return buildItems(element.children, scope, place);
  const isForeign = name === "svg" || name === "math" || (place.isForeign && name !== "foreignObject");
  const isOwn = (key: string, value: string) =>
    isForeign ? value !== "" : name === "font" && /^(color|size)$/.test(key);
  const attributes = translateAttributes(element.attributes, range, scope, isOwn);
  const isVerbatim = place.isVerbatim || "v-pre" in element.attributes;
  const isInline = place.isInline || inlineTags.has(name) || /^(p|h\d)$/.test(name);
  const children = buildItems(applyMarkers(element.children, element), scope, { isInline, isForeign, isVerbatim });
  if (!/^h[1-6]$/.test(name) || place.isInline || !children.every(isText))
    return wrapInTags(element, attributes, children);
  // A real heading gives the slide its title.
  const toInline = (html: Html): Inline =>
    html.value.includes("<") ? html : { ...html, type: "text", value: decodeEntities(html.value) };
  const words = children.map((child) => (child.type === "html" ? toInline(child) : child));
  return [{ type: "heading", level: Number(name[1]), children: words, attributes, range }];
}

/** Turns the tree of a slide into plain nodes, with its components expanded and its clicks numbered. */
export function buildItems(items: readonly Item[], scope: SlideScope, place: Place = {}): Node[] {
  return joinHtml(
    resolveConditions(items).flatMap((item) =>
      item.type === "element" ? buildElement(item, scope, place) : buildNode(item, scope, place),
    ),
  );
}
