import { escapeXml } from "../../render/html/elements.ts";

export type XmlAttributes = Record<string, string | number | boolean | undefined>;
export type XmlNode = XmlElement | string;

export interface XmlElement {
  name: string;
  attributes: XmlAttributes;
  children: XmlNode[];
}

/** Text that is put in these keeps its lines. */
const verbatim = /^(sourcecode|artwork)$/;
/** White space between these would be part of the text. */
const inline = /^(bcp14|br|contact|em|eref|iref|strong|sub|sup|tt|xref)$/;

/** An attribute that is undefined or empty is not written. */
export function xml(name: string, attributes: XmlAttributes = {}, children: XmlNode[] = []): XmlElement {
  return { name, attributes, children };
}

/** Returns an element for each text that is not empty. */
export function textElements(name: string, ...texts: (string | undefined)[]): XmlElement[] {
  return texts.flatMap((text) => (text ? xml(name, {}, [text]) : []));
}

export function descendantsOf(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  for (const child of element.children) {
    if (typeof child === "string") continue;
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

function cdata(text: string): string {
  const legal = text.replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, " ");
  return `<![CDATA[\n${legal.replaceAll("]]>", "]]]]><![CDATA[>")}\n]]>`;
}

export function serialize(node: XmlNode, indent = ""): string {
  if (typeof node === "string") return escapeXml(node).replaceAll("&quot;", '"');
  const { name, attributes, children } = node;
  const written = Object.entries({ anchor: undefined, ...attributes }).filter(
    ([, value]) => value !== undefined && value !== "",
  );
  const start = [name, ...written.map(([key, value]) => `${key}="${escapeXml(String(value))}"`)].join(" ");
  if (children.length === 0) return `<${start}/>`;
  if (verbatim.test(name)) return `<${start}>${cdata(children.join(""))}</${name}>`;
  const isText = children.some((child) => typeof child === "string" || inline.test(child.name));
  const lines = children.map((child) =>
    isText ? serialize(child) : `\n${indent}  ${serialize(child, `${indent}  `)}`,
  );
  return `<${start}>${lines.join("")}${isText ? "" : `\n${indent}`}</${name}>`;
}
