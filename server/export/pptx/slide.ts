import { type SlideLook, valuesOnSlide } from "../../preview/background.ts";
import { escapeXml } from "../../render/html/elements.ts";
import { attributeOf, type Element, textOf } from "../html-document.ts";
import { arrange, findChild, mirror, type SlideParts } from "./arrange.ts";
import { type BackgroundContext, matchBackdrop, writeBackground, writeLogo } from "./backgrounds.ts";
import { canvasXml, toFontSize } from "./drawing.ts";
import { HtmlConverter } from "./html-converter.ts";
import { FOOTER_PLACEHOLDER, footerBoxes, NOTES_PLACEHOLDER, NUMBER_PLACEHOLDER, type SlideLayout } from "./masters.ts";
import { NAMESPACES } from "./package.ts";
import type { ExportTheme } from "./palette.ts";
import { type ShapeContext, ShapeWriter } from "./shapes.ts";

export interface SlideContext extends BackgroundContext, ShapeContext, ExportTheme {}

const transitions: Record<string, string> = { fade: "<p:fade/>", slide: '<p:push dir="l"/>' };

function writeFooter(slide: SlideParts, number: number, shapes: ShapeWriter, context: SlideContext): void {
  const { article, classes, design } = slide;
  const footer = textOf(findChild(article, "footer") ?? article);
  const boxes = footerBoxes(classes.has("split") ? design.area : { x: 72, width: context.width - 144 });
  const write = (name: "Footer" | "Number", placeholder: string, runXml: string) => {
    const side = (name === "Number") === context.isRightToLeft ? "l" : "r";
    const paragraphs = `<a:p><a:pPr algn="${side}"/>${runXml}</a:p>`;
    // This keeps the footer clear of a band that a theme may draw along the bottom.
    const y = boxes[name].y - (classes.has("title-slide") ? 38 : 0);
    shapes.text({ name, placeholder, box: mirror({ ...boxes[name], y }, context), paragraphs });
  };
  const run = (text: string) =>
    `<a:rPr sz="${toFontSize(14)}">${shapes.fill("muted")}<a:latin typeface="+mn-lt"/></a:rPr><a:t>${escapeXml(text)}</a:t>`;
  if (footer) write("Footer", FOOTER_PLACEHOLDER, `<a:r>${run(footer)}</a:r>`);
  if (["title-slide", "full-bleed", "cover"].some((name) => classes.has(name))) return;
  const field = `<a:fld id="{5D0C7E52-6B0B-4E0A-9B57-3A1C2E7F4D10}" type="slidenum">${run(String(number))}</a:fld>`;
  write("Number", NUMBER_PLACEHOLDER, classes.has("backup-slide") ? `<a:r>${run("Backup")}</a:r>` : field);
}

function transitionXml(article: Element): string {
  const effect = transitions[attributeOf(article, "data-transition") ?? ""] ?? "";
  const seconds = Number(attributeOf(article, "data-advance"));
  const advance = seconds > 0 ? ` advTm="${Math.round(seconds * 1000)}"` : "";
  return effect || advance ? `<p:transition spd="fast"${advance}>${effect}</p:transition>` : "";
}

export function slideXml(slide: SlideParts, number: number, layout: SlideLayout, context: SlideContext): string {
  const { theme, files, width } = context;
  const look: SlideLook = { theme, files, classes: slide.classes, size: { width, height: 700 } };
  const { title, bar, body } = arrange(slide, context);
  const backdrop = matchBackdrop(slide, title ? [title, ...body] : body, look, context);
  const shapes = new ShapeWriter(context, { ...context.paletteOf(valuesOnSlide(look)), ...backdrop?.colors });
  const background = writeBackground(slide, look, backdrop?.veil, shapes, context);
  if (bar) shapes.rectangle("Bar", bar, shapes.fill("accent"));
  if (title) shapes.place(title, layout.title.placeholder, "Title");
  const text = body.find(({ item }) => item.kind === "text");
  for (const each of body) shapes.place(each, each === text ? layout.body.placeholder : undefined);
  writeLogo(slide.design.area, look, shapes, context);
  writeFooter(slide, number, shapes, context);
  return `<p:sld ${NAMESPACES}>${canvasXml(shapes.written, { background })}${transitionXml(slide.article)}</p:sld>`;
}

/** Returns the XML of a slide's notes page, or undefined if it has no notes. */
export function notesXml(article: Element, context: SlideContext): string | undefined {
  const notes = findChild(article, "notes");
  if (!notes) return undefined;
  const shapes = new ShapeWriter({ ...context, link: () => undefined }, context.palette);
  const paragraphs = HtmlConverter.toParagraphs(notes, { font: {}, size: 16, depth: 0 }, context);
  shapes.text({ name: "Slide", placeholder: 'type="sldImg"' });
  shapes.text({ name: "Notes", placeholder: NOTES_PLACEHOLDER, paragraphs: shapes.paragraphs(paragraphs, 1) });
  return `<p:notes ${NAMESPACES}>${canvasXml(shapes.written)}</p:notes>`;
}
