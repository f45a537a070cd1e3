// Comments hold a deck's directives and its notes. They and its styles are taken out before any Markdown is parsed.
import type { SettingValues } from "../../header/front-matter.ts";
import { Excerpt } from "../../text/excerpt.ts";
import type { DialectInput } from "../reader.ts";
import { findComments, findOutsideCode, removeIndent, removeSpans } from "../scan.ts";
import { parseDirectives } from "./directives.ts";

/** Each stands in the text as an empty comment, which ends a paragraph or a list just as the original did. */
export const PLACEHOLDER = "<!---->";
export const FIT_PLACEHOLDER = "<!--fit-->";

export type Aside = { source: Excerpt } & (
  | { kind: "note"; text: Excerpt }
  | { kind: "directives"; values: SettingValues }
  | { kind: "style"; css: string; isScoped: boolean }
);

const commentOrStyle =
  /(?<!\\)<!--[\s\S]*?(?:-->|$)|<(?<=(?:^|[\n>])[ \t]*<)style(?=[\s>])[^<>]*>[\s\S]*?(?:<\/style\s*>|$)|<link\s[^<>]*>/dgi;
const forOtherTools =
  /^(prettier-ignore(-start|-end)?|(markdown)?lint[- ](disable|enable|ignore|capture|restore).*|fit)$/;

function readComment(source: Excerpt): Aside[] {
  const start = /^<!--+/.exec(source.text)?.[0].length ?? 0;
  const inner = source.text.endsWith("-->") ? source.text.slice(0, -1).replace(/(?<!-)-+$/, "") : source.text;
  const written = source.slice(start, Math.max(start, inner.length)).trim();
  const text = removeIndent(written);
  if (!text.text || forOtherTools.test(text.text)) return [];
  const values = parseDirectives(written.text) ?? parseDirectives(text.text);
  return [values ? { kind: "directives", values, source } : { kind: "note", text, source }];
}

/** Takes the comments out of a text in which they were not expected. */
export function takeComments(source: Excerpt): { rest: string; asides: Aside[] } {
  const comments = findComments(source, source.text);
  const asides = comments.flatMap(({ start, end }) => readComment(source.slice(start, end)));
  return { rest: removeSpans(source, comments).text, asides };
}

/** A `style` element that is never closed takes in the notes after it, which must not be sent as CSS. */
function readStyle(source: Excerpt): Aside[] {
  const { rest, asides } = takeComments(source);
  const [, attributes = "", css = ""] = /^<style([^>]*)>(.*?)(?:<\/style\s*>)?$/is.exec(rest) ?? [];
  return [{ kind: "style", css, isScoped: /\bscoped\b/i.test(attributes), source }, ...asides];
}

/** A linked stylesheet would apply to the whole page, so it becomes an import, which is confined. */
function readLink(source: Excerpt): Aside[] {
  const url = /\bstylesheet\b/i.test(source.text) && /\bhref=["']?([^"'\s>]+)/i.exec(source.text)?.[1];
  return url ? [{ kind: "style", css: `@import "${url.replaceAll("&amp;", "&")}";`, isScoped: false, source }] : [];
}

/** Returns the Markdown with placeholders, and what they stand for. */
export function extractAsides({ text, warn }: DialectInput): { markdown: Excerpt; asides: Aside[] } {
  const parts: Excerpt[] = [];
  const asides: Aside[] = [];
  let copiedUpTo = 0;
  for (const { start, end, inner: source } of findOutsideCode(text, commentOrStyle)) {
    const isComment = source.text.startsWith("<!");
    if (isComment && !source.text.endsWith("-->"))
      warn(source.slice(0, 4).range, "This comment is never closed, so the rest of the deck is a note.");
    if (/^<style/i.test(source.text) && !/<\/style\s*>$/i.test(source.text))
      warn(source.slice(0, 6).range, "This style is never closed, so the rest of the deck is taken for CSS.");
    asides.push(...(isComment ? readComment : /^<link/i.test(source.text) ? readLink : readStyle)(source));
    const placeholder = /^<!--\s*fit\s*-->$/.test(source.text) ? FIT_PLACEHOLDER : PLACEHOLDER;
    parts.push(text.slice(copiedUpTo, start), source.withText(placeholder));
    copiedUpTo = end;
  }
  return { markdown: Excerpt.join([...parts, text.slice(copiedUpTo)], ""), asides };
}
