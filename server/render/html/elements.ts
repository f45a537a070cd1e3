import type { NodeAttributes } from "../../deck/nodes.ts";
import { directionOf } from "./direction.ts";

/** The value `true` writes an attribute with no value, and `false` or undefined leaves it out. */
export type HtmlAttributes = Record<string, string | number | boolean | undefined>;

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const special = /[&<>"]/g;

export function escapeHtml(text: string): string {
  return text.replace(special, (character) => entities[character] ?? character);
}

/** Escapes text for XML. Control characters become spaces, since most of them would make the whole file invalid. */
export function escapeXml(text: string): string {
  return escapeHtml(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "));
}

/**
 * Returns a start tag. The author's `class` and `style` are appended to ours, and their other attributes replace ours.
 * Their `lang` brings its direction with it.
 */
export function openTag(name: string, attributes: HtmlAttributes = {}, authorAttributes?: NodeAttributes): string {
  const all = authorAttributes ? { ...attributes, ...authorAttributes } : attributes;
  if (attributes.class && authorAttributes?.class) all.class = `${attributes.class} ${authorAttributes.class}`;
  if (attributes.style && authorAttributes?.style) all.style = `${attributes.style}; ${authorAttributes.style}`;
  if (authorAttributes?.lang) all.dir ??= directionOf(authorAttributes.lang);
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(all)) {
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
