import { decodeHTMLStrict } from "entities/decode";
import type { MarkedToken, Token, Tokens } from "marked";
import type { Inline, TextNode } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { checkDepth } from "../limits.ts";
import type { Excerpt } from "../text/excerpt.ts";
import type { InlineRule } from "./extension.ts";
import type { RuleToken } from "./lexer.ts";
import { createRuleMatch, locateTokens } from "./token-positions.ts";

const fonts = { em: "italic", strong: "bold", del: "struck" } as const;

export function createTextNode(source: Excerpt, value = source.text): TextNode {
  return { type: "text", value, range: source.range };
}

export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z\d]+);/gi, (entity) => decodeHTMLStrict(entity));
}

/** Builds inline nodes from marked's tokens, with their ranges in the source. */
export function buildInlines(tokens: readonly Token[], text: Excerpt, depth = 0): Inline[] {
  checkDepth(depth);
  const nodes: Inline[] = [];
  locateTokens(tokens, text, (token, source) => {
    if (token.type === "rule") {
      const { rule, match } = token as RuleToken<InlineRule>;
      nodes.push(...(rule.build(createRuleMatch(match, source), nodes.at(-1)) ?? [createTextNode(source)]));
    } else {
      nodes.push(buildInline(token as MarkedToken, source, depth));
    }
  });
  return nodes;
}

function buildInline(token: MarkedToken, source: Excerpt, depth: number): Inline {
  const { range } = source;
  switch (token.type) {
    case "em":
    case "strong":
    case "del":
      return { type: "font", font: fonts[token.type], children: buildChildren(token.tokens, source, depth), range };
    case "codespan":
      return { type: "inlineCode", value: token.text, range };
    case "link":
      return /^\[/.test(token.raw) ? buildLink(token, source, depth) : buildAutolink(token, source);
    case "image": {
      const alt = inlineText(buildChildren(token.tokens, source, depth));
      return { type: "image", ...linkTarget(token), alt, range };
    }
    case "br":
      return { type: "lineBreak", soft: false, range };
    case "html":
      return { type: "html", value: token.raw, range };
    case "escape":
      return { type: "text", value: token.text, range };
    default:
      return { type: "text", value: decodeEntities(token.raw), range };
  }
}

function buildChildren(tokens: Token[], source: Excerpt, depth: number): Inline[] {
  const raw = tokens.map((token) => token.raw).join("");
  const start = Math.max(1, source.text.indexOf(raw, 1));
  return buildInlines(tokens, source.slice(start, start + raw.length), depth + 1);
}

function linkTarget({ href, title }: Tokens.Link | Tokens.Image): { url: string; title?: string } {
  return { url: decodeEntities(href), ...(title ? { title: decodeEntities(title) } : {}) };
}

function buildLink(token: Tokens.Link, source: Excerpt, depth: number): Inline {
  return {
    type: "link",
    ...linkTarget(token),
    children: buildChildren(token.tokens, source, depth),
    range: source.range,
  };
}

function buildAutolink({ href, raw }: Tokens.Link, source: Excerpt): Inline {
  const bracketed = raw.startsWith("<");
  const label = createTextNode(bracketed ? source.slice(1, raw.length - 1) : source);
  const isModuleVersion = !bracketed && href.startsWith("mailto:") && !/\.[a-z]+$/i.test(href);
  return isModuleVersion ? label : { type: "link", url: href, children: [label], range: source.range };
}
