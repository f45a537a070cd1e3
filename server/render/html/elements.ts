import type { NodeAttributes } from "../../deck/nodes.ts";

/** `true` is an attribute with no value; `false` and undefined leave it out. */
export type HtmlAttributes = Record<string, string | number | boolean | undefined>;

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const special = /[&<>"]/g;

export function escapeHtml(text: string): string {
  return text.replace(special, (character) => entities[character] ?? character);
}

/** XML has no way to write most control characters, and one of them makes a reader refuse the whole file. */
export function escapeXml(text: string): string {
  return escapeHtml(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "));
}

/** An author's classes and styles add to ours. Any other attribute of theirs replaces ours. */
export function openTag(name: string, attributes: HtmlAttributes = {}, authorAttributes?: NodeAttributes): string {
  const all = authorAttributes ? { ...attributes, ...authorAttributes } : attributes;
  if (attributes.class && authorAttributes?.class) all.class = `${attributes.class} ${authorAttributes.class}`;
  if (attributes.style && authorAttributes?.style) all.style = `${attributes.style}; ${authorAttributes.style}`;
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

/** Encodes what a URL may not hold, and leaves what the author encoded. A URL that would run script leads nowhere. */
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
