import type { Frame, Image, Video } from "../../deck/nodes.ts";
import type { Content } from "./html-elements.ts";
import type { ProseBlock, ProseMedia } from "./model.ts";
import { readSpans, type SpanContext } from "./spans.ts";

const inlineTypes =
  /^(text|inlineCode|font|link|image|lineBreak|footnoteReference|abbreviation|callout|citation|indexTerm)$/;

export function isInline(node: Content): boolean {
  if (node.type === "formula") return !node.display;
  return node.type === "problem" || inlineTypes.test(node.type);
}

/** Returns the pictures of a paragraph that has nothing else, or undefined. A link around a picture is dropped. */
function findLonePictures(nodes: readonly Content[]): Image[] | undefined {
  const pictures: Image[] = [];
  for (const node of nodes) {
    if (node.type === "lineBreak" || (node.type === "text" && node.value.trim() === "")) continue;
    const found = node.type === "image" ? [node] : node.type === "link" && findLonePictures(node.children);
    if (!found || found.length === 0) return undefined;
    pictures.push(...found);
  }
  return pictures;
}

/** Takes the blocks out of the inline elements that raw HTML has put around them. */
export function liftBlocks(node: Content): Content[] {
  if (node.type !== "font" && node.type !== "link") return [node];
  const children = (node.children as Content[]).flatMap(liftBlocks);
  if (children.every((child) => isInline(child) || child.type === "html")) return [node];
  return children.map((child) => (isInline(child) ? ({ ...node, children: [child] } as Content) : child));
}

export function toMedia(node: Image | Video | Frame, context: SpanContext): ProseMedia {
  const { type, url, attributes, range } = node;
  const alt = node.type === "image" ? (node.alt ?? "").replace(/\s+/g, " ").trim() : "";
  const kind = type === "image" ? "picture" : type;
  return {
    type: "media",
    kind,
    url: url.startsWith("data:") ? "" : url,
    alt,
    attributes,
    range: context.locate(range),
  };
}

/** Converts a run of inline nodes. The paragraph takes over an id from them, so that links to it still lead there. */
export function toParagraphs(nodes: Content[], context: SpanContext): ProseBlock[] {
  const pictures = findLonePictures(nodes);
  if (pictures) return pictures.map((picture) => toMedia(picture, context));
  const spans = readSpans(nodes, context);
  const [{ range }] = nodes as [Content];
  const id = nodes.find(({ type, attributes }) => type !== "indexTerm" && attributes?.id)?.attributes?.id;
  return spans.length > 0
    ? [{ type: "paragraph", spans, attributes: id ? { id } : {}, range: context.locate(range) }]
    : [];
}
