import { decodeHTMLStrict } from "entities/decode";
import type { MarkedToken, Token, Tokens } from "marked";
import type { Inline, Text } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { checkDepth } from "../limits.ts";
import type { Excerpt } from "../text/excerpt.ts";
import type { InlineRule } from "./addition.ts";
import type { RuleToken } from "./lexer.ts";
import { placed, placedMatch } from "./placing.ts";

const fonts = { em: "italic", strong: "bold", del: "struck" } as const;

export function textNode(source: Excerpt, value = source.text): Text {
  return { type: "text", value, range: source.range };
}

export function decodeEntities(text: string): string {
  return text.replace(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z\d]+);/gi, (entity) => decodeHTMLStrict(entity));
}

export function inlineNodes(tokens: readonly Token[], text: Excerpt, depth = 0): Inline[] {
  checkDepth(depth);
  const nodes: Inline[] = [];
  for (const [token, source] of placed(tokens, text)) {
    if (token.type === "rule") {
      const { rule, match } = token as RuleToken<InlineRule>;
      nodes.push(...(rule.build(placedMatch(match, source), nodes.at(-1)) ?? [textNode(source)]));
    } else {
      nodes.push(inlineNode(token as MarkedToken, source, depth));
    }
  }
  return nodes;
}

function inlineNode(token: MarkedToken, source: Excerpt, depth: number): Inline {
  const { range } = source;
  switch (token.type) {
    case "em":
    case "strong":
    case "del":
      return { type: "font", font: fonts[token.type], children: inside(token.tokens, source, depth), range };
    case "codespan":
      return { type: "inlineCode", value: token.text, range };
    case "link":
      return /^\[/.test(token.raw) ? link(token, source, depth) : autolink(token, source);
    case "image": {
      const alt = inlineText(inside(token.tokens, source, depth));
      return { type: "image", ...destination(token), alt, range };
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

function inside(tokens: Token[], source: Excerpt, depth: number): Inline[] {
  const raw = tokens.map((token) => token.raw).join("");
  const start = Math.max(1, source.text.indexOf(raw, 1));
  return inlineNodes(tokens, source.slice(start, start + raw.length), depth + 1);
}

function destination({ href, title }: Tokens.Link | Tokens.Image): { url: string; title?: string } {
  return { url: decodeEntities(href), ...(title ? { title: decodeEntities(title) } : {}) };
}

function link(token: Tokens.Link, source: Excerpt, depth: number): Inline {
  return { type: "link", ...destination(token), children: inside(token.tokens, source, depth), range: source.range };
}

function autolink({ href, raw }: Tokens.Link, source: Excerpt): Inline {
  const bracketed = raw.startsWith("<");
  const label = textNode(bracketed ? source.slice(1, raw.length - 1) : source);
  const isModuleVersion = !bracketed && href.startsWith("mailto:") && !/\.[a-z]+$/i.test(href);
  return isModuleVersion ? label : { type: "link", url: href, children: [label], range: source.range };
}
