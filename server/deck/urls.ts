// This is the one place that finds URLs in HTML and CSS. Serving, checking, building and exporting all use it.
import { isUtf8 } from "node:buffer";
import { decodeHTMLAttribute } from "entities/decode";
import { extensionOf } from "./deck.ts";
import { findStartTags, type HtmlSpan, quoteAttribute, type StartTag } from "./html-tags.ts";
import { type UrlRole, urlRoleOf } from "./url-attributes.ts";

/** Says where a URL was found. */
export interface UrlContext {
  role: UrlRole | "unknown";
  /** The element whose attribute holds the URL. It is absent for a URL in CSS. */
  tag?: string;
}

/** Returns the URL to put in place of this one, or undefined to leave it. */
export type UrlRewriter = (url: string, context: UrlContext) => string | undefined;

/** Called for each URL in HTML, with the start tag that it belongs to. */
export type HtmlUrlRewriter = (url: string, context: UrlContext, owner: StartTag) => string | undefined;

/** A string that is never closed ends with its line, so that no quotation mark is scanned from more than once. */
const cssString = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?`;
const cssUrl = String.raw`\burl\(\s*(?:(${cssString})|([^"'()\\\s]+(?:\\[^(][^"'()\\\s]*)*))\s*\)`;
/** Comments and strings are matched too, so that a `url(` inside one is passed over. */
const cssToken = new RegExp(String.raw`/\*.*?(?:\*/|$)|${cssUrl}|(${cssString})|@import\b|image-set\(|[();]`, "gis");

function unescapeCss(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, hex: string | undefined, character: string) =>
    hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff)) : character,
  );
}

/** A `<` is escaped too, since the CSS may stand in a `style` element. */
function quoteCss(url: string): string {
  return `"${url.replace(/["\\<\n]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

/** Rewrites the URLs of `url()`, `@import` and `image-set()`. All other text stays as it is. */
export function rewriteCssUrls(css: string, rewrite: UrlRewriter): string {
  // Only directly within `@import` or `image-set(` is a plain string a URL.
  let openers: string[] = [];
  return css.replace(cssToken, (token, quotedUrl?: string, bareUrl?: string, string?: string) => {
    const opener = openers.at(-1);
    const quoted = quotedUrl ?? (opener === "@import" || opener === "image-set(" ? string : undefined);
    const written = quoted?.slice(1, -1) ?? bareUrl;
    if (written === undefined) {
      if (token === ";") openers = [];
      else if (token === ")") openers.pop();
      else if (/^(@import|(image-set)?\()$/i.test(token)) openers.push(token.toLowerCase());
      return token;
    }
    const url = unescapeCss(written).trim();
    const changed = rewrite(url, { role: "resource" }) ?? url;
    return changed === url ? token : `url(${quoteCss(changed)})`;
  });
}

/** In a `srcset`, a URL may hold commas, as `data:` URLs do, while the size after it ends at one. */
const srcsetCandidate = /([^\s,](?:\S*[^\s,])?)(\s[^,]*)?/g;

export function listSrcsetUrls(srcset: string): string[] {
  return Array.from(srcset.matchAll(srcsetCandidate), ([, url = ""]) => url);
}

/** Returns an attribute's value with its URLs rewritten. The names are in lower case, and the value is decoded. */
export function rewriteAttributeUrls(tag: string, name: string, value: string, rewrite: UrlRewriter): string {
  if (name === "style") return rewriteCssUrls(value, rewrite);
  const role = urlRoleOf(tag, name);
  if (!role) return value;
  if (!name.endsWith("srcset")) return rewrite(value.trim(), { role, tag }) ?? value;
  return value.replace(srcsetCandidate, (_, url: string, size = "") => (rewrite(url, { role, tag }) ?? url) + size);
}

/** Rewrites the URLs in the attributes and `style` elements of some HTML. All other text stays as it is. */
export function rewriteHtmlUrls(html: string, rewrite: HtmlUrlRewriter): string {
  let [result, copiedUpTo] = ["", 0];
  const replace = ({ start, end }: HtmlSpan, text: string) => {
    result += html.slice(copiedUpTo, start) + text;
    copiedUpTo = end;
  };
  for (const tag of findStartTags(html)) {
    const rewriteInTag: UrlRewriter = (url, context) => rewrite(url, context, tag);
    for (const attribute of tag.attributes) {
      const { name, rawValue, start, end } = attribute;
      if (start === end || (name !== "style" && !urlRoleOf(tag.name, name))) continue;
      const value = decodeHTMLAttribute(rawValue);
      const changed = rewriteAttributeUrls(tag.name, name, value, rewriteInTag);
      if (changed !== value) replace(attribute, quoteAttribute(changed));
    }
    if (tag.name === "style" && tag.rawText) {
      replace(tag.rawText, rewriteCssUrls(html.slice(tag.rawText.start, tag.rawText.end), rewriteInTag));
    }
  }
  return result + html.slice(copiedUpTo);
}

const rewritersByExtension = new Map<string, (text: string, rewrite: UrlRewriter) => string>([
  ["css", rewriteCssUrls],
  ["html", rewriteHtmlUrls],
  ["htm", rewriteHtmlUrls],
  ["svg", rewriteHtmlUrls],
]);

/** Says whether a file is a stylesheet, a page or a drawing, which can refer to further files. */
export function mayHoldUrls(file: string): boolean {
  return rewritersByExtension.has(extensionOf(file));
}

/** Rewrites the URLs in an author's stylesheet, page or drawing. Returns the same buffer when none of them changes. */
export function rewriteFileUrls(file: string, bytes: Buffer, rewrite: UrlRewriter): Buffer {
  const rewriteText = rewritersByExtension.get(extensionOf(file));
  if (!rewriteText) return bytes;
  // Latin-1 maps every byte to one character and back, so a file in any other encoding keeps its bytes too.
  const encoding = isUtf8(bytes) ? "utf8" : "latin1";
  const text = bytes.toString(encoding);
  const changed = rewriteText(text, rewrite);
  return changed === text ? bytes : Buffer.from(changed, encoding);
}
