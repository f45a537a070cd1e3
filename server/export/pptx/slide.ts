import { rewriteCssUrls } from "../../deck/urls.ts";
import { escapeXml } from "../../render/html/elements.ts";
import { attributeOf, childElements, classesOf, descendants, type Element, remove, textOf } from "../html-document.ts";
import { canvasXml, toFontSize } from "./drawing.ts";
import { HtmlConverter, type PictureSource } from "./html-converter.ts";
import { bottomOf, layOutItems, textHeight } from "./layout.ts";
import { FOOTER_PLACEHOLDER, NOTES_PLACEHOLDER, NUMBER_PLACEHOLDER, type SlideLayout } from "./masters.ts";
import type { Bitmap, TextParagraph } from "./model.ts";
import { NAMESPACES } from "./package.ts";
import { type ShapeContext, ShapeWriter } from "./shapes.ts";
import { BODY_SIZE, type TextStyle } from "./text-styles.ts";

export const invertingClass = /^(inverted|full-bleed)$/;

export interface SlideContext extends PictureSource, Omit<ShapeContext, "isInverted"> {
  width: number;
}

const [TOP, BOTTOM, BELOW_TITLE] = [48, 656, 26];

function findChild(article: Element, name: string): Element | undefined {
  return childElements(article).find((child) => classesOf(child).includes(name));
}

function hasClass(article: Element, pattern: RegExp): boolean {
  return classesOf(article).some((name) => pattern.test(name));
}

export function layoutName(article: Element) {
  if (hasClass(article, /^title-slide$/)) return "title";
  return hasClass(article, /^(section-slide|closing-slide|statement)$/) ? "section" : "content";
}

/**
 * Returns the slide's background picture. A full-bleed picture is removed from the content to become the background.
 */
function takeBackground(article: Element, context: SlideContext): Bitmap | undefined {
  const picture = hasClass(article, /^full-bleed$/) && descendants(article).find(({ tagName }) => tagName === "img");
  let url = picture ? attributeOf(picture, "src") : undefined;
  rewriteCssUrls(attributeOf(article, "style") ?? "", (found) => (url ??= found));
  const bitmap = url ? context.bitmap(url) : undefined;
  if (bitmap && picture) remove(picture);
  return bitmap;
}

/** Crops a picture to the shape of the slide. The sides are those of the picture as it is stored. */
function cropXml({ width, height, orientation }: Bitmap, slideWidth: number): string {
  const relativeAspect = width / height / (slideWidth / 700);
  const crop = Math.round((1 - Math.min(relativeAspect, 1 / relativeAspect)) * 50_000);
  const isSideways = (orientation?.quarterTurns ?? 0) % 2 === 1;
  return `<a:srcRect ${relativeAspect > 1 !== isSideways ? `l="${crop}" r="${crop}"` : `t="${crop}" b="${crop}"`}/>`;
}

/** Covers the slide with a picture. Returns the fill of the slide's background, or nothing if a shape had to do it. */
function cover(bitmap: Bitmap, shapes: ShapeWriter, { width, embed }: SlideContext): string | undefined {
  const crop = cropXml(bitmap, width);
  // A background cannot be turned.
  if (bitmap.orientation) return void shapes.picture(bitmap, { x: 0, y: 0, width, height: 700 }, "", crop);
  return `<a:blipFill><a:blip r:embed="${embed(bitmap)}"/>${crop}<a:stretch><a:fillRect/></a:stretch></a:blipFill>`;
}

function takeTitle(content: Element, style: TextStyle, context: SlideContext): TextParagraph[] {
  const [first] = childElements(content);
  if (!first || !/^h[12]$/.test(first.tagName)) return [];
  remove(first);
  return HtmlConverter.toParagraphs(first, { ...style, font: { bold: true, color: "heading" } }, context);
}

function writeContent(article: Element, layout: SlideLayout, shapes: ShapeWriter, context: SlideContext): void {
  const content = findChild(article, "content") ?? article;
  const align = hasClass(article, /^(centered|centred|statement)$/) ? "center" : undefined;
  const size = hasClass(article, /^statement$/) ? 34 : BODY_SIZE;
  const style: TextStyle = { font: {}, size, depth: 0, align, dir: attributeOf(article, "dir") };
  const title = takeTitle(content, { ...style, size: layout.title.size }, context);
  const { x, width } = layout.title.box;
  const titleScale = [1, 0.85, 0.7].find((scale) => textHeight(title, width, scale) < 240) ?? 0.55;
  const titleHeight = textHeight(title, width, titleScale);
  const y = TOP + (title.length > 0 ? titleHeight + BELOW_TITLE : 0);
  const placed = layOutItems(HtmlConverter.toItems(content, style, context), { x, y, width, height: BOTTOM - y });

  const spare = Math.max(0, BOTTOM - bottomOf(placed, TOP + titleHeight));
  const isCentered = align !== undefined || layoutName(article) !== "content";
  const offset = hasClass(article, /^full-bleed$/) ? spare : isCentered ? spare / 2 : 0;
  if (title.length > 0) {
    const box = { x, y: TOP + offset, width, height: titleHeight };
    const paragraphs = shapes.paragraphs(title, titleScale);
    shapes.text({ name: "Title", placeholder: layout.title.placeholder, box, paragraphs });
  }
  const body = placed.find(({ item }) => item.kind === "text");
  for (const each of placed) {
    // The last text box takes the remaining height, so that there is room to type more.
    const room = each === placed.at(-1) && each.item.kind === "text" ? spare - offset : 0;
    const box = { ...each.box, y: each.box.y + offset, height: each.box.height + room };
    shapes.place({ ...each, box }, each === body ? layout.body.placeholder : undefined);
  }
}

function writeFooter(article: Element, number: number, shapes: ShapeWriter): void {
  const footer = textOf(findChild(article, "footer") ?? article);
  const run = (text: string) =>
    `<a:rPr sz="${toFontSize(14)}">${shapes.fill("muted")}</a:rPr><a:t>${escapeXml(text)}</a:t>`;
  if (footer)
    shapes.text({
      name: "Footer",
      placeholder: FOOTER_PLACEHOLDER,
      paragraphs: `<a:p><a:r>${run(footer)}</a:r></a:p>`,
    });
  if (hasClass(article, /^(title-slide|full-bleed)$/)) return;
  const field = `<a:fld id="{5D0C7E52-6B0B-4E0A-9B57-3A1C2E7F4D10}" type="slidenum">${run(String(number))}</a:fld>`;
  shapes.text({ name: "Number", placeholder: NUMBER_PLACEHOLDER, paragraphs: `<a:p>${field}</a:p>` });
}

export function slideXml(article: Element, number: number, layout: SlideLayout, context: SlideContext): string {
  const isInverted = hasClass(article, invertingClass);
  const shapes = new ShapeWriter({ ...context, isInverted });
  const picture = takeBackground(article, context);
  const background = (picture && cover(picture, shapes, context)) ?? (isInverted ? shapes.fill("background") : "");
  writeContent(article, layout, shapes, context);
  writeFooter(article, number, shapes);
  return `<p:sld ${NAMESPACES}>${canvasXml(shapes.written, { background })}</p:sld>`;
}

/** Returns the XML of a slide's notes page, or undefined if it has no notes. */
export function notesXml(article: Element, context: SlideContext): string | undefined {
  const notes = findChild(article, "notes");
  if (!notes) return undefined;
  const shapes = new ShapeWriter({ ...context, isInverted: false, link: () => undefined });
  const paragraphs = HtmlConverter.toParagraphs(notes, { font: {}, size: 16, depth: 0 }, context);
  shapes.text({ name: "Slide", placeholder: 'type="sldImg"' });
  shapes.text({ name: "Notes", placeholder: NOTES_PLACEHOLDER, paragraphs: shapes.paragraphs(paragraphs, 1) });
  return `<p:notes ${NAMESPACES}>${canvasXml(shapes.written)}</p:notes>`;
}
