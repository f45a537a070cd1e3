import { rewriteCssUrls } from "../../deck/urls.ts";
import { xmlText } from "../../render/html/elements.ts";
import { attributeOf, childElements, classesOf, descendants, type Element, remove, textOf } from "../markup.ts";
import { canvasXml, points } from "./drawing.ts";
import { arrange, bottomOf, textHeight } from "./layout.ts";
import { BODY_SIZE, type Look } from "./looks.ts";
import type { Bitmap, Paragraph } from "./model.ts";
import { NAMESPACES } from "./package.ts";
import { Reader, type Sources } from "./reader.ts";
import { Shapes, type Surroundings } from "./shapes.ts";
import { FOOTER, type Layout, NOTES, NUMBER } from "./skeleton.ts";

export interface Setting extends Sources, Omit<Surroundings, "isInverted"> {
  width: number;
}

const [TOP, BOTTOM, BELOW_TITLE] = [48, 656, 26];

function partOf(article: Element, name: string): Element | undefined {
  return childElements(article).find((child) => classesOf(child).includes(name));
}

function hasClass(article: Element, pattern: RegExp): boolean {
  return classesOf(article).some((name) => pattern.test(name));
}

export function layoutName(article: Element) {
  if (hasClass(article, /^title-slide$/)) return "title";
  return hasClass(article, /^(section-slide|closing-slide|statement)$/) ? "section" : "content";
}

/** A full-bleed picture leaves the content, to be the background. */
function takeBackground(article: Element, setting: Setting): Bitmap | undefined {
  const picture = hasClass(article, /^full-bleed$/) && descendants(article).find(({ tagName }) => tagName === "img");
  let url = picture ? attributeOf(picture, "src") : undefined;
  rewriteCssUrls(attributeOf(article, "style") ?? "", (found) => (url ??= found));
  const bitmap = url ? setting.bitmap(url) : undefined;
  if (bitmap && picture) remove(picture);
  return bitmap;
}

function coverXml(bitmap: Bitmap, { width, embed }: Setting): string {
  const wider = bitmap.width / bitmap.height / (width / 700);
  const crop = Math.round((1 - Math.min(wider, 1 / wider)) * 50_000);
  const sides = wider > 1 ? `l="${crop}" r="${crop}"` : `t="${crop}" b="${crop}"`;
  return `<a:blipFill><a:blip r:embed="${embed(bitmap)}"/><a:srcRect ${sides}/><a:stretch><a:fillRect/></a:stretch></a:blipFill>`;
}

function takeTitle(content: Element, look: Look, setting: Setting): Paragraph[] {
  const [first] = childElements(content);
  if (!first || !/^h[12]$/.test(first.tagName)) return [];
  remove(first);
  return Reader.paragraphs(first, { ...look, font: { bold: true, colour: "heading" } }, setting);
}

function writeContent(article: Element, layout: Layout, shapes: Shapes, setting: Setting): void {
  const content = partOf(article, "content") ?? article;
  const align = hasClass(article, /^(centered|centred|statement)$/) ? "center" : undefined;
  const look: Look = { font: {}, size: hasClass(article, /^statement$/) ? 34 : BODY_SIZE, depth: 0, align };
  const title = takeTitle(content, { ...look, size: layout.title.size }, setting);
  const { x, width } = layout.title.box;
  const titleScale = [1, 0.85, 0.7].find((scale) => textHeight(title, width, scale) < 240) ?? 0.55;
  const titleHeight = textHeight(title, width, titleScale);
  const y = TOP + (title.length > 0 ? titleHeight + BELOW_TITLE : 0);
  const placed = arrange(Reader.read(content, look, setting), { x, y, width, height: BOTTOM - y });

  const spare = Math.max(0, BOTTOM - bottomOf(placed, TOP + titleHeight));
  const isMidway = align !== undefined || layoutName(article) !== "content";
  const drop = hasClass(article, /^full-bleed$/) ? spare : isMidway ? spare / 2 : 0;
  if (title.length > 0) {
    const box = { x, y: TOP + drop, width, height: titleHeight };
    const paragraphs = shapes.paragraphs(title, titleScale);
    shapes.text({ name: "Title", placeholder: layout.title.placeholder, box, paragraphs });
  }
  const body = placed.find(({ piece }) => piece.kind === "text");
  for (const each of placed) {
    // The last text gets the room that is left, for what will be typed there.
    const room = each === placed.at(-1) && each.piece.kind === "text" ? spare - drop : 0;
    const box = { ...each.box, y: each.box.y + drop, height: each.box.height + room };
    shapes.place({ ...each, box }, each === body ? layout.body.placeholder : undefined);
  }
}

function writeFoot(article: Element, number: number, shapes: Shapes): void {
  const footer = textOf(partOf(article, "footer") ?? article);
  const run = (text: string) => `<a:rPr sz="${points(14)}">${shapes.fill("muted")}</a:rPr><a:t>${xmlText(text)}</a:t>`;
  if (footer) shapes.text({ name: "Footer", placeholder: FOOTER, paragraphs: `<a:p><a:r>${run(footer)}</a:r></a:p>` });
  if (hasClass(article, /^(title-slide|full-bleed)$/)) return;
  const field = `<a:fld id="{5D0C7E52-6B0B-4E0A-9B57-3A1C2E7F4D10}" type="slidenum">${run(String(number))}</a:fld>`;
  shapes.text({ name: "Number", placeholder: NUMBER, paragraphs: `<a:p>${field}</a:p>` });
}

export function slideXml(article: Element, number: number, layout: Layout, setting: Setting): string {
  const isInverted = hasClass(article, /^(inverted|full-bleed)$/);
  const shapes = new Shapes({ ...setting, isInverted });
  const picture = takeBackground(article, setting);
  const background = picture ? coverXml(picture, setting) : isInverted ? shapes.fill("background") : "";
  writeContent(article, layout, shapes, setting);
  writeFoot(article, number, shapes);
  return `<p:sld ${NAMESPACES}>${canvasXml(shapes.written, { background })}</p:sld>`;
}

/** Undefined for a slide with no notes. */
export function notesXml(article: Element, setting: Setting): string | undefined {
  const notes = partOf(article, "notes");
  if (!notes) return undefined;
  const shapes = new Shapes({ ...setting, isInverted: false, link: () => undefined });
  const paragraphs = Reader.paragraphs(notes, { font: {}, size: 16, depth: 0 }, setting);
  shapes.text({ name: "Slide", placeholder: 'type="sldImg"' });
  shapes.text({ name: "Notes", placeholder: NOTES, paragraphs: shapes.paragraphs(paragraphs, 1) });
  return `<p:notes ${NAMESPACES}>${canvasXml(shapes.written)}</p:notes>`;
}
