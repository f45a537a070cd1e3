import { isExternal } from "../../deck/paths.ts";
import { urlAttribute } from "../../render/html/elements.ts";
import {
  type CitationSpan,
  type Font,
  type LinkSpan,
  type ProseText,
  type Span,
  spansText,
  textSpan,
} from "../prose/model.ts";
import type { RfcContext } from "./context.ts";
import { type XmlElement, type XmlNode, xml } from "./xml.ts";

/** The outermost element comes first. */
function tagsOf({ bold, italic, mono, script, isKeyword }: Font): string[] {
  return [bold && !isKeyword && "strong", italic && "em", script, mono && "tt", isKeyword && "bcp14"].flatMap(
    (tag) => tag || [],
  );
}

/** Adds text in some fonts. It joins the element before it if that has the same font. */
function addText(nodes: XmlNode[], text: string, [tag, ...inner]: string[]): void {
  const last = nodes.at(-1);
  const isOpen = typeof last === "object" && last.name === tag;
  if (!isOpen) nodes.push(tag ? xml(tag) : text);
  if (tag) addText((nodes.at(-1) as XmlElement).children, text, inner);
}

/** The text of a link can have fonts, and nothing else. */
function labelXml(spans: readonly Span[], nodes: XmlNode[] = []): XmlNode[] {
  for (const span of spans) {
    if ("spans" in span) labelXml(span.spans, nodes);
    else if (span.type === "text") addText(nodes, span.text, tagsOf({ ...span.font, isKeyword: false }));
    else if (span.type === "break") nodes.push(" ");
  }
  return nodes;
}

export function externalLinkXml(url: string, text: string): XmlElement {
  const target = urlAttribute(url.replace(/^\/\//, "https://"));
  return xml("eref", { target }, text && text !== url ? [text] : []);
}

function linkXml(link: LinkSpan, context: RfcContext): XmlNode[] {
  const { url, spans, range } = link;
  const marks = spansXml(
    spans.filter(({ type }) => type === "footnote" || type === "indexTerm"),
    context,
  );
  if (url.startsWith("#")) {
    const xref = xml("xref", {}, labelXml(spans));
    context.links.set(xref, link);
    return [xref, ...marks];
  }
  if (url.startsWith("/") && !isExternal(url)) context.warn(range, `The link to ${url} names no site.`);
  return url ? [externalLinkXml(url, spansText(spans)), ...marks] : [...labelXml(spans), ...marks];
}

function citationXml(citation: CitationSpan, { bibliography }: RfcContext): XmlNode[] {
  const { locator, isSuppressed } = citation;
  const { anchor: target, hasSections } = bibliography.cite(citation);
  if (isSuppressed) return [];
  if (locator?.section && hasSections)
    return [xml("xref", { target, section: locator.section, sectionFormat: locator.format })];
  if (locator?.format === "bare") return [locator.section ?? locator.text];
  return [xml("xref", { target }), ...(locator ? [`, ${locator.text}`] : [])];
}

function addTextSpan(nodes: XmlNode[], { text, font, person }: ProseText, parent?: string): void {
  if (person && parent === "t") nodes.push(xml("contact", { fullname: text.trim() }));
  else addText(nodes, text, tagsOf(font));
}

/** Converts text. `parent` names the element that will hold it, if that is a paragraph. */
export function spansXml(spans: readonly Span[], context: RfcContext, parent?: "t"): XmlNode[] {
  const nodes: XmlNode[] = [];
  for (const span of spans) {
    if (span.type === "text") addTextSpan(nodes, span, parent);
    else if (span.type === "break") nodes.push(xml("br"));
    else if (span.type === "link") nodes.push(...linkXml(span, context));
    else if (span.type === "citation") nodes.push(...citationXml(span, context));
    else if (span.type === "indexTerm")
      nodes.push(xml("iref", { item: span.term || "-", subitem: span.subterm, primary: span.isPrimary }));
    else {
      context.warn(span.range, "RFC XML has no footnotes, so this one is in a last section, Notes.");
      const number = [...context.footnotes.add(span.label)].indexOf(span.label) + 1;
      const mark = textSpan(`[${number}]`, span.range);
      nodes.push(...linkXml({ type: "link", url: `#footnote-${number}`, spans: [mark], range: span.range }, context));
    }
  }
  return nodes;
}

function decodeId(url: string): string {
  try {
    return decodeURIComponent(url.slice(1));
  } catch {
    return url.slice(1);
  }
}

/** Gives each link within the document its target. xml2rfc words a cross reference itself, with its own numbers. */
export function resolveLinks(root: XmlElement, anchors: Map<string, XmlElement>, context: RfcContext): void {
  const resolve = (node: XmlNode): XmlNode[] => {
    if (typeof node === "string") return [node];
    const link = context.links.get(node);
    if (!link) return [Object.assign(node, { children: node.children.flatMap(resolve) })];
    const id = decodeId(link.url);
    const target = anchors.get(id) ?? context.aliases.get(id);
    if (!target?.attributes.anchor) {
      context.warn(link.range, `The link to ${link.url} is plain text, since nothing in the XML has that anchor.`);
      return node.children;
    }
    const isNumbered = /^(section|figure|table)$/.test(target.name) && target.attributes.numbered !== false;
    const format = isNumbered ? link.crossReference : undefined;
    const attributes = {
      target: target.attributes.anchor,
      format: format === "default" ? undefined : (format ?? "none"),
    };
    return [xml("xref", attributes, format ? [] : node.children)];
  };
  resolve(root);
}
