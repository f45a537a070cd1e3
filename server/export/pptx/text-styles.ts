import { attributeOf, childElements, classesOf, type Element } from "../html-document.ts";
import type { RunFont, TextParagraph } from "./model.ts";
import { isColorName } from "./palette.ts";

/** The style that text inherits from the elements around it. */
export interface TextStyle extends Pick<TextParagraph, "size" | "depth" | "align" | "dir" | "close"> {
  font: RunFont;
  /** The rules of the slide's class, which come after the common ones. */
  rules?: Record<string, StyleRule>;
}

export type StyleRule = Partial<Omit<TextStyle, "rules">> & { indents?: boolean };

export const BODY_SIZE = 26;
export const HEADING_SIZE = 42;

/** Maps a tag or a `.class` to its style, following the stylesheet of the slides. */
const styleRules = new Map(
  Object.entries<StyleRule>({
    "b strong dt summary .figure-number": { font: { bold: true } },
    "i em var": { font: { italic: true } },
    "del s strike": { font: { struck: true } },
    "code kbd tt samp": { font: { mono: true } },
    sub: { font: { script: "sub" } },
    sup: { font: { script: "sup" } },
    ".section-number": { font: { color: "accent" } },
    ".prompt": { font: { bold: true, color: "ansi-green" } },
    ".typed .sign": { font: { bold: true } },
    ".diff-heading": { font: { color: "comment" } },
    "mark ins": { font: { highlight: "highlight" } },
    "h1 h2 h3 h4 h5 h6": { size: 28, font: { bold: true, heading: true, color: "heading" } },
    "ul ol dd": { indents: true },
    blockquote: { indents: true, size: 32, font: { color: "heading" } },
    ".attribution": { indents: true, size: 22, align: undefined },
    ".alert .aside": { indents: true, font: { color: "muted" } },
    td: { size: 23, close: true },
    th: { size: 23, close: true, font: { bold: true } },
    "center .display": { align: "center" },
    figcaption: { size: 18, align: "center", font: { color: "muted" } },
    ".footnotes": { size: 17, font: { color: "muted" } },
    ".label": { size: 20, font: { bold: true, color: "accent" } },
    ".subtitle": { size: 32, font: { color: "muted" } },
    ".presenter": { font: { color: "muted" }, close: true },
    ".presenter-name": { font: { bold: true, color: "heading" }, close: false },
    ".date": { font: { color: "muted" } },
    ".diagnostic": { size: 20, font: { color: "caution" } },
  }).flatMap(([names, rule]) => names.split(" ").map((name) => [name, rule] as const)),
);

/** Stands in for the stylesheet's rules that depend on what comes before an element. */
function findRole(element: Element): string[] {
  const parent = element.parentNode && "tagName" in element.parentNode ? element.parentNode : undefined;
  if (!parent || !/^(p|figcaption)$/.test(element.tagName)) return [];
  const isFirst = (tag: string) => childElements(parent)[0]?.tagName === tag;
  if (element.tagName === "figcaption") return isFirst("blockquote") ? [".attribution"] : [];
  return classesOf(parent).includes("presenter") && childElements(parent)[0] === element ? [".presenter-name"] : [];
}

export function computeStyle(element: Element, inherited: TextStyle): TextStyle {
  const style = { ...inherited, font: { ...inherited.font } };
  for (const name of [element.tagName, ...classesOf(element).map((each) => `.${each}`), ...findRole(element)]) {
    for (const { font, indents, ...rest } of [styleRules.get(name) ?? {}, style.rules?.[name] ?? {}]) {
      Object.assign(style.font, font);
      Object.assign(style, rest, indents && { depth: style.depth + 1 });
    }
    if (name === ".attribution" && inherited.align) style.align = inherited.align;
    const token = name.replace(/^\.t-/, "");
    if (token !== name && isColorName(token)) style.font.color = token;
  }
  if (element.tagName === "a") style.font.link = attributeOf(element, "href");
  const align = attributeOf(element, "align") ?? /text-align:\s*(\w+)/.exec(attributeOf(element, "style") ?? "")?.[1];
  if (align) style.align = align === "center" || align === "right" ? align : undefined;
  return style;
}
