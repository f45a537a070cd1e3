import type { NodeAttributes } from "../../deck/nodes.ts";
import { directionOf } from "./direction.ts";

/** The value `true` writes an attribute with no value, and `false` or undefined leaves it out. */
export type HtmlAttributes = Record<string, string | number | boolean | undefined>;

const special = /[&<>"]/;

export function escapeHtml(text: string): string {
  if (!special.test(text)) return text;
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

/** Escapes text for XML. Control characters become spaces, since most of them would make the whole file invalid. */
export function escapeXml(text: string): string {
  return escapeHtml(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "));
}

/** The author's `class` and `style` are appended to ours, and the others replace ours. Their `lang` brings its direction. */
function mergeAttributes(ours: HtmlAttributes, authors: NodeAttributes): HtmlAttributes {
  const all = { ...ours, ...authors };
  if (ours.class && authors.class) all.class = `${ours.class} ${authors.class}`;
  if (ours.style && authors.style) all.style = `${ours.style}; ${authors.style}`;
  if (authors.lang) all.dir ??= directionOf(authors.lang);
  return all;
}

/** Returns a start tag. */
export function openTag(name: string, attributes: HtmlAttributes = {}, authorAttributes?: NodeAttributes): string {
  const all = authorAttributes ? mergeAttributes(attributes, authorAttributes) : attributes;
  let tag = `<${name}`;
  for (const key in all) {
    const value = all[key];
    if (value === undefined || value === false || !/^[a-z][\w-]*$/i.test(key)) continue;
    tag += value === true ? ` ${key}` : ` ${key}="${escapeHtml(String(value))}"`;
  }
  return `${tag}>`;
}

export function element(
  name: string,
  attributes: HtmlAttributes,
  content: string,
  authorAttributes?: NodeAttributes,
): string {
  return `${openTag(name, attributes, authorAttributes)}${content}</${name}>`;
}

/** Percent-encodes a URL, and keeps the author's own escapes. A URL that would run script becomes `about:invalid`. */
export function urlAttribute(url: string): string {
  const encoded = url.replace(/%(?![\da-f]{2})|[^\w!#$%&'()*+,./:;=?@[\]~-]+/giu, (text) =>
    Array.from(Buffer.from(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(""),
  );
  return /^(javascript|vbscript):/i.test(encoded) ? "about:invalid" : encoded;
}

export function backgroundStyle(url: string | undefined): string | undefined {
  if (!url) return undefined;
  const quotable = urlAttribute(url).replace(/['()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return `background-image: url('${quotable}')`;
}
