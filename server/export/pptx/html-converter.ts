import { serializeOuter, defaultTreeAdapter as tree } from "parse5";
import {
  attributeOf,
  childElements,
  classesOf,
  type Element,
  isBlockElement,
  isHidden,
  setAttributes,
  sourceOf,
} from "../html-document.ts";
import { toCodeItem } from "./code-lines.ts";
import { mathToRuns } from "./maths.ts";
import type { Bitmap, RunFont, SlideItem, TextParagraph, TextRun } from "./model.ts";
import { computeStyle, type TextStyle } from "./text-styles.ts";

export interface PictureSource {
  bitmap(url: string): Bitmap | undefined;
}

/** Marks the picture that has taken the place of a diagram. */
export const DIAGRAM_CLASS = "drawn-diagram";

/** Converts rendered HTML to slide items. Working from HTML carries over the author's raw HTML as well as Markdown. */
export class HtmlConverter {
  private readonly items: SlideItem[] = [];
  private readonly pictures: PictureSource;
  private openParagraph: TextParagraph | undefined;
  /** The bullet for the first paragraph of the list item that has just started. */
  private bullet: TextParagraph["bullet"];
  private numbering: string | undefined;
  private marker = "";

  constructor(pictures: PictureSource) {
    this.pictures = pictures;
  }

  static toItems(element: Element, style: TextStyle, pictures: PictureSource): SlideItem[] {
    const converter = new HtmlConverter(pictures);
    converter.visitChildren(element, style);
    converter.close();
    return converter.items;
  }

  /** Converts an element to paragraphs only, for a title, a table cell or the notes, which can hold nothing else. */
  static toParagraphs(element: Element, style: TextStyle, pictures: PictureSource): TextParagraph[] {
    const paragraphsIn = (item: SlideItem): TextParagraph[] => {
      if (item.kind === "table") return item.rows.flat(2);
      if (item.kind === "columns") return item.columns.flat().flatMap(paragraphsIn);
      return item.kind === "picture" ? [] : item.paragraphs;
    };
    return HtmlConverter.toItems(element, style, pictures).flatMap(paragraphsIn);
  }

  private visitChildren(element: Element, style: TextStyle): void {
    for (const node of element.childNodes) {
      if (tree.isElementNode(node)) this.element(node, computeStyle(node, style), element);
      else if (tree.isTextNode(node))
        this.write([{ ...style.font, text: node.value.replace(/[ \t\n]+/g, " ") }], style);
    }
  }

  private element(element: Element, style: TextStyle, parent: Element): void {
    const [tag, classes] = [element.tagName, classesOf(element)];
    const writeText = (text: string, font: RunFont = {}) => this.write([{ ...style.font, ...font, text }], style);
    if (isHidden(element)) return;
    if (isBlockElement(element) || tag === "table") style.dir = attributeOf(element, "dir") ?? style.dir;
    if (tag === "br") return writeText("\n");
    if (tag === "input") return writeText(attributeOf(element, "checked") === undefined ? "☐ " : "✓ ");
    if (classes.includes("callout")) return writeText(`(${attributeOf(element, "data-number")})`, { color: "accent" });
    if (tag === "math") return this.write(mathToRuns(element, style.font), style);
    if (tag === "pre") return this.add(toCodeItem(element, parent));
    if (tag === "table") return this.add({ kind: "table", rows: this.rows(element, style) });
    if (/^(img|svg|iframe|video|audio)$/.test(tag)) return this.addMedia(element, style);
    if (classes.includes("columns")) {
      const columns = childElements(element).map((column) => HtmlConverter.toItems(column, style, this.pictures));
      const shares = childElements(element).map((column) => readStyle(column, /--share:([\d.]+)/) || 1);
      return this.add({ kind: "columns", columns, shares });
    }
    const isBlock = isBlockElement(element) || classes.includes("display") || classes.includes("diagnostic");
    if (isBlock) this.close();
    if (tag === "li") [this.bullet, this.numbering] = [bulletOf(element, parent), attributeOf(parent, "type")];
    // PowerPoint has no markers such as "Step 1:", so those become text.
    if (tag === "li" && attributeOf(element, "data-marker")) this.marker = `${attributeOf(element, "data-marker")} `;
    if (tag === "blockquote") this.bullet = "“";
    this.visitChildren(element, style);
    if (isBlock) this.close();
    if (tag === "blockquote") this.bullet = undefined;
  }

  private rows(table: Element, style: TextStyle): TextParagraph[][][] {
    const rows = childElements(table)
      .flatMap(childElements)
      .filter(({ tagName }) => tagName === "tr");
    const cell = (element: Element) =>
      HtmlConverter.toParagraphs(element, computeStyle(element, { ...style, depth: 0 }), this.pictures);
    // A cell that spans columns is followed by empty ones, so that those after it stay in their columns.
    const spanned = (element: Element) => Math.min(100, Number(attributeOf(element, "colspan")) || 1) - 1;
    const cells = (element: Element) => [cell(element), ...Array.from({ length: spanned(element) }, () => [])];
    return rows.map((row) => childElements(row).flatMap(cells)).filter((cells) => cells.length > 0);
  }

  /** Adds a picture. Any medium that cannot be embedded becomes a link to it. */
  private addMedia(element: Element, style: TextStyle): void {
    const isPicture = /^(img|svg)$/.test(element.tagName);
    const url = element.tagName === "svg" ? toSvgDataUrl(element) : sourceOf(element);
    const bitmap = isPicture ? this.pictures.bitmap(url) : undefined;
    const alt = attributeOf(element, "alt") ?? "";
    const grows = classesOf(element).includes(DIAGRAM_CLASS);
    if (bitmap) return this.add({ kind: "picture", bitmap, alt, grows, ...sizeOf(element, bitmap) });
    this.close();
    const label = alt || (url.startsWith("data:") ? "picture" : url);
    this.write([{ text: `${isPicture ? "Picture:" : "▶"} ${label}`, link: url }], { ...style, align: "center" });
    this.close();
  }

  private write(runs: TextRun[], { size, depth, align, dir, close }: TextStyle): void {
    for (const run of runs) {
      const isAtSpace = /[ \n]$/.test(this.openParagraph?.runs.at(-1)?.text ?? " ");
      const text = isAtSpace ? run.text.replace(/^ /, "") : run.text;
      if (text === "") continue;
      this.openParagraph ??= {
        runs: [],
        size,
        depth,
        align,
        dir,
        close,
        bullet: this.bullet,
        numbering: this.numbering,
      };
      this.bullet = undefined;
      if (this.marker) this.openParagraph.runs.push({ text: this.marker, color: "accent" });
      this.marker = "";
      this.openParagraph.runs.push({ ...run, text });
    }
  }

  private close(): void {
    const [paragraph, last] = [this.openParagraph, this.items.at(-1)];
    this.openParagraph = undefined;
    if (!paragraph?.runs.some(({ text }) => text.trim())) return;
    if (last?.kind === "text") last.paragraphs.push(paragraph);
    else this.items.push({ kind: "text", paragraphs: [paragraph] });
  }

  private add(item: SlideItem): void {
    this.close();
    if (item.kind !== "table" || item.rows.length > 0) this.items.push(item);
  }
}

function bulletOf(item: Element, list: Element): TextParagraph["bullet"] {
  if (classesOf(item).includes("task") || attributeOf(item, "data-marker")) return "";
  const first = childElements(list)[0] ?? item;
  return list.tagName === "ol" ? Number(attributeOf(first, "value") ?? attributeOf(list, "start")) || 1 : "•";
}

function toSvgDataUrl(svg: Element): string {
  setAttributes(svg, { xmlns: "http://www.w3.org/2000/svg" });
  return `data:image/svg+xml,${encodeURIComponent(serializeOuter(svg).replaceAll("&nbsp;", "\u00a0"))}`;
}

function readStyle(element: Element, pattern: RegExp): number {
  return Number(pattern.exec(attributeOf(element, "style") ?? "")?.[1]);
}

function sizeOf(element: Element, natural: Bitmap) {
  const given = (name: "width" | "height") => Number(attributeOf(element, name)?.replace(/px$/, "")) / natural[name];
  const ofSlide = (readStyle(element, /height:calc\(([\d.]+)\*var\(--slide-height/) * 700) / natural.height;
  const factors = [given("width"), given("height"), ofSlide].filter((factor) => factor > 0);
  const factor = factors.length > 0 ? Math.min(...factors) : 1;
  const percent = factors.length > 0 ? 0 : readStyle(element, /(?:^|;)\s*width:\s*([\d.]+)%/);
  return { width: natural.width * factor, height: natural.height * factor, widthShare: percent / 100 || undefined };
}
