// This file takes a slide's HTML apart, and gives each part its place.
import { rewriteCssUrls } from "../../deck/urls.ts";
import { attributeOf, childElements, classesOf, descendants, type Element, remove, textOf } from "../html-document.ts";
import { designOf, type SlideDesign } from "./design.ts";
import { HtmlConverter, type PictureSource } from "./html-converter.ts";
import { bottomOf, chooseGrowth, type Growth, layOutItems, maxLineWidth, textHeight } from "./layout.ts";
import type { Bitmap, PlacedItem, ShapeBox, SlideItem, TextParagraph } from "./model.ts";
import { computeStyle, type TextStyle } from "./text-styles.ts";

export interface ArrangeContext extends PictureSource {
  width: number;
  isRightToLeft: boolean;
}

/** The parts of a slide, before its body has a size. */
export interface SlideParts {
  article: Element;
  classes: ReadonlySet<string>;
  design: SlideDesign;
  background?: { url: string; bitmap: Bitmap };
  /** The picture that `cover`, `full-bleed` or `split` lays out. */
  picture?: { bitmap: Bitmap; alt: string };
  heading: string;
  title: PlacedItem;
  items: SlideItem[];
  bodyArea: ShapeBox;
  growth: Growth;
}

const BELOW_TITLE = 28;
const MAX_TITLE_HEIGHT = 270;
/** The bar above a heading, and the room that it takes, in ems of that heading. */
const BAR = { width: 1.15, height: 0.12, room: 0.55 };

export function findChild(article: Element, name: string): Element | undefined {
  return childElements(article).find((child) => classesOf(child).includes(name));
}

function findBackground(article: Element, pictures: PictureSource): SlideParts["background"] {
  let url: string | undefined;
  rewriteCssUrls(attributeOf(article, "style") ?? "", (found) => (url ??= found));
  const bitmap = url && pictures.bitmap(url);
  return url && bitmap ? { url, bitmap } : undefined;
}

function takePicture(content: Element, pictures: PictureSource): SlideParts["picture"] {
  const image = childElements(content)
    .filter((child) => child.tagName === "p" || classesOf(child).includes("image"))
    .flatMap(childElements)
    .find(({ tagName }) => tagName === "img");
  const bitmap = image && pictures.bitmap(attributeOf(image, "src") ?? "");
  if (!bitmap) return undefined;
  remove(image);
  return { bitmap, alt: attributeOf(image, "alt") ?? "" };
}

function takeTitle(content: Element, design: SlideDesign, body: TextStyle, pictures: PictureSource): TextParagraph[] {
  const [first] = childElements(content);
  if (!first || !/^h[12]$/.test(first.tagName)) return [];
  remove(first);
  const style = computeStyle(first, body);
  if (classesOf(first).includes("figure")) return HtmlConverter.toParagraphs(first, style, pictures);
  // On these slides the heading is only a label.
  if (design.titleSize <= design.bodySize) style.font.color = "muted";
  return HtmlConverter.toParagraphs(first, { ...style, size: design.titleSize }, pictures);
}

/** The figure of a `number` slide stays on one line. */
function shrinkFigure(paragraphs: TextParagraph[], { rules, area }: SlideDesign): void {
  for (const paragraph of paragraphs.filter(({ size }) => size === rules[".figure"]?.size)) {
    paragraph.size *= Math.min(1, (0.92 * area.width) / maxLineWidth([paragraph]));
  }
}

/** On a `quote` slide with no quotation, the first paragraph stands in for one. */
function enlargeFirstParagraph(content: Element, [first]: SlideItem[], { rules }: SlideDesign): void {
  const size = rules.blockquote?.size;
  if (!size || descendants(content).some(({ tagName }) => tagName === "blockquote")) return;
  if (first?.kind === "text" && first.paragraphs[0]) first.paragraphs[0].size = size;
}

export function readSlide(article: Element, context: ArrangeContext): SlideParts {
  const classes = new Set(classesOf(article));
  const design = designOf(classes, context.width);
  const { area, bodySize, isCentered, rules } = design;
  const content = findChild(article, "content") ?? article;
  const heading = textOf(childElements(content).find(({ tagName }) => tagName === "h2") ?? content);
  const background = findBackground(article, context);
  const picture = design.picture && takePicture(content, context);
  const align = isCentered ? "center" : undefined;
  const style: TextStyle = { font: {}, size: bodySize, depth: 0, align, dir: attributeOf(article, "dir"), rules };
  const paragraphs = takeTitle(content, design, style, context);
  const items = HtmlConverter.toItems(content, style, context);
  shrinkFigure([...paragraphs, ...items.flatMap((item) => (item.kind === "text" ? item.paragraphs : []))], design);
  enlargeFirstParagraph(content, items, design);

  const scale = [1, 0.85, 0.7].find((each) => textHeight(paragraphs, area.width, each) < MAX_TITLE_HEIGHT) ?? 0.55;
  const height = textHeight(paragraphs, area.width, scale);
  const y = area.y + (design.hasBar && height > 0 ? BAR.room * design.titleSize : 0);
  const title: PlacedItem = { item: { kind: "text", paragraphs }, scale, box: { ...area, y, height } };
  const top = y + height + (height > 0 && !rules[".figure"] ? BELOW_TITLE : 0);
  const bodyArea = { ...area, y: top, height: area.y + area.height - top };
  const mayGrow = design.grows && attributeOf(article, "data-grow") !== "false";
  const growth = mayGrow ? chooseGrowth(items, bodyArea) : { scale: 1, offset: 0 };
  // On a picture, the text stays where the picture may have left room for it.
  if (background) growth.offset = 0;
  return { article, classes, design, background, picture, heading, title, items, bodyArea, growth };
}

/** Slides in a row with one heading, such as the pieces of a `.morph`, are placed alike so that nothing jumps. */
export function alignRuns(slides: SlideParts[]): void {
  for (const order of [slides, slides.toReversed()]) {
    for (const [index, { heading, growth }] of order.entries()) {
      const before = order[index - 1];
      if (before?.heading !== heading) continue;
      growth.scale = Math.min(growth.scale, before.growth.scale);
      growth.offset = Math.min(growth.offset, before.growth.offset);
    }
  }
}

export function mirror(box: ShapeBox, { width, isRightToLeft }: ArrangeContext): ShapeBox {
  return isRightToLeft ? { ...box, x: width - box.x - box.width } : box;
}

export function arrange({ design, title, items, bodyArea, growth }: SlideParts, context: ArrangeContext) {
  const { anchor, area, titleSize, hasBar, isCentered } = design;
  const placed = layOutItems(items, bodyArea, growth.scale);
  const spare = Math.max(0, area.y + area.height - bottomOf(placed, title.box.y + title.box.height));
  const titleOffset = { top: 0, middle: spare / 2, bottom: spare }[anchor];
  const bodyOffset = anchor === "top" ? Math.min(spare, growth.offset) : titleOffset;
  const move = (box: ShapeBox, offset: number) => mirror({ ...box, y: box.y + offset }, context);
  const body = placed.map((each) => {
    // The last text box takes the remaining height, so that there is room to type more.
    const room = each === placed.at(-1) && each.item.kind === "text" && items.at(-1)?.kind === "text";
    const height = each.box.height + (room ? spare - bodyOffset : 0);
    return { ...each, box: move({ ...each.box, height }, bodyOffset) };
  });
  const size = { width: BAR.width * titleSize, height: BAR.height * titleSize };
  const bar = { ...size, x: area.x + (isCentered ? (area.width - size.width) / 2 : 0), y: area.y };
  const hasTitle = title.box.height > 0;
  return {
    title: hasTitle ? { ...title, box: move(title.box, titleOffset) } : undefined,
    bar: hasTitle && hasBar ? move(bar, titleOffset) : undefined,
    body,
  };
}
