import { extensionOf } from "../../deck/deck.ts";
import { isExternal, nameOf } from "../../deck/paths.ts";
import {
  describeMedia,
  type ProseBlock,
  type ProseCode,
  type ProseFigure,
  type ProseMedia,
  spansText,
} from "../prose/model.ts";
import type { RfcContext } from "./context.ts";
import { externalLinkXml, spansXml } from "./inlines.ts";
import { type XmlElement, xml } from "./xml.ts";

type BlockConverter = (block: ProseBlock) => XmlElement[];

/** These are types of artwork that RFC 7991 names. A fence with any other language is source code. */
const artworkTypes = /^(ascii-art|call-flow|hex-dump)$/;

export function codeXml({ lines, language, file, attributes }: ProseCode): XmlElement {
  const text = [lines.map((line) => line.text).join("\n")];
  const align = /^(center|right)$/.exec(attributes?.align ?? "")?.[0];
  if (!language || artworkTypes.test(language)) return xml("artwork", { type: language, align }, text);
  const markers = attributes?.markers === "true" || undefined;
  return xml("sourcecode", { type: language, name: file && nameOf(file), markers }, text);
}

/** xml2rfc reads such a file itself. It takes only a narrow kind of SVG, which the author of a draft has drawn for it. */
function artworkTypeOf({ kind, url }: ProseMedia, { deck }: RfcContext): string | undefined {
  if (kind !== "picture" || !deck.titleBlock || isExternal(url)) return undefined;
  return ["svg", "ascii-art"].find((type) => type === extensionOf(url));
}

export function mediaXml(media: ProseMedia, context: RfcContext): XmlElement {
  const { kind, url, alt, range } = media;
  const type = artworkTypeOf(media, context);
  if (type) return xml("artwork", { type, src: url, alt });
  context.warn(range, `RFC XML cannot hold this ${kind}, so the text only names it.`);
  return xml("t", {}, [`[${describeMedia(media)}]`, ...(url ? [" ", externalLinkXml(url, "")] : [])]);
}

/** A figure holds only artwork and source code, so the text that stands for a picture must become artwork. */
function toArtwork(block: ProseBlock, element: XmlElement): XmlElement {
  if (block.type !== "media" || element.name !== "t") return element;
  return Object.assign(element, { name: "artwork", children: [`[${describeMedia(block)}]\n${block.url}`.trim()] });
}

/** Lists the elements of a figure's content, where the caption of a subfigure follows it as a line of artwork. */
function partsXml({ blocks }: ProseFigure, context: RfcContext, convert: BlockConverter): XmlElement[] {
  return blocks.flatMap((block) => {
    if (block.type !== "figure" || block.blocks.some(({ type }) => type === "table" || type === "quote"))
      return convert(block).map((element) => toArtwork(block, element));
    context.warn(block.range, "RFC XML has no subfigures, so this caption is a line of the figure around it.");
    const caption = [block.label, spansText(block.caption)].filter(Boolean).join(" ");
    return [...partsXml(block, context, convert), xml("artwork", { anchor: block.attributes?.id }, [caption])];
  });
}

/** Converts a figure. The element that has the caption comes last. */
export function figureXml(figure: ProseFigure, context: RfcContext, convert: BlockConverter): XmlElement[] {
  const { caption, range } = figure;
  const parts = partsXml(figure, context, convert);
  // A table or a quotation in a subfigure has a caption already.
  const only = parts.length === 1 && !figure.blocks.some(({ type }) => type === "figure") ? parts[0] : undefined;
  if (only?.name === "blockquote") {
    only.attributes.cite = caption.filter((span) => span.type === "link").find(({ url }) => isExternal(url))?.url;
    only.attributes.quotedFrom = spansText(caption);
    return parts;
  }
  const content = spansXml(caption, context);
  const name = content.length > 0 ? [xml("name", {}, content)] : [];
  if (only?.name === "table") return [Object.assign(only, { children: [...name, ...only.children] })];
  const isDrawing = (part: XmlElement) => part.name === "artwork" || part.name === "sourcecode";
  const [drawings, others] = [parts.filter(isDrawing), parts.filter((part) => !isDrawing(part))];
  if (others.length > 0)
    context.warn(range, "A figure in RFC XML holds only artwork and code, so the rest stands before it.");
  if (drawings.length === 0) return [...others, xml("t", {}, content)];
  // A link to the one thing in a figure means the figure, which has the number.
  const anchor = only?.attributes.anchor;
  if (only) only.attributes.anchor = undefined;
  // These are one picture, of which xml2rfc shows the kind that suits its output.
  const types = drawings.map(({ attributes }) => attributes.type);
  const isSet =
    types.length === 2 &&
    types.includes("svg") &&
    types.includes("ascii-art") &&
    drawings.every((part) => part.name === "artwork");
  return [...others, xml("figure", { anchor }, [...name, ...(isSet ? [xml("artset", {}, drawings)] : drawings)])];
}
