import { attributeOf, classesOf, type Element } from "../markup.ts";
import type { Font, Paragraph } from "./model.ts";
import { isColour } from "./palette.ts";

/** What text takes from the elements around it. */
export interface Look extends Pick<Paragraph, "size" | "depth" | "align" | "close"> {
  font: Font;
}

type Change = Partial<Look> & { isDeeper?: boolean };

export const BODY_SIZE = 26;

/** By tag or `.class`, after the stage's stylesheet. */
const changes = new Map(
  Object.entries<Change>({
    "b strong dt summary": { font: { bold: true } },
    "i em var": { font: { italic: true } },
    "del s strike": { font: { struck: true } },
    "code kbd tt samp": { font: { mono: true } },
    sub: { font: { script: "sub" } },
    sup: { font: { script: "sup" } },
    mark: { font: { highlighted: true } },
    "h1 h2 h3 h4 h5 h6": { size: 28, font: { bold: true, colour: "heading" } },
    "ul ol dd": { isDeeper: true },
    "blockquote .alert .aside": { isDeeper: true, font: { colour: "muted" } },
    td: { size: 23, close: true },
    th: { size: 23, close: true, font: { bold: true } },
    "center .display": { align: "center" },
    figcaption: { size: 18, align: "center", font: { colour: "muted" } },
    ".footnotes": { size: 17, font: { colour: "muted" } },
    ".label": { size: 20, font: { bold: true, colour: "accent" } },
    ".subtitle": { size: 32, font: { colour: "muted" } },
    ".date": { font: { colour: "muted" } },
    ".diagnostic": { size: 20, font: { colour: "caution" } },
  }).flatMap(([names, change]) => names.split(" ").map((name) => [name, change] as const)),
);

export function lookOf(element: Element, around: Look): Look {
  const look = { ...around, font: { ...around.font } };
  for (const name of [element.tagName, ...classesOf(element).map((each) => `.${each}`)]) {
    const { font, isDeeper, ...rest } = changes.get(name) ?? {};
    Object.assign(look.font, font);
    Object.assign(look, rest, isDeeper && { depth: look.depth + 1 });
    const token = name.replace(/^\.t-/, "");
    if (token !== name && isColour(token)) look.font.colour = token;
  }
  if (element.tagName === "a") look.font.link = attributeOf(element, "href");
  const align = attributeOf(element, "align") ?? /text-align:\s*(\w+)/.exec(attributeOf(element, "style") ?? "")?.[1];
  if (align) look.align = align === "center" || align === "right" ? align : undefined;
  return look;
}
