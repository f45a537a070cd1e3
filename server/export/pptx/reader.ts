import { serializeOuter, defaultTreeAdapter as tree } from "parse5";
import { attributeOf, childElements, classesOf, descendants, type Element, setAttributes } from "../markup.ts";
import { type Look, lookOf } from "./looks.ts";
import { mathsRuns } from "./maths.ts";
import type { Bitmap, Font, Paragraph, Piece, Run } from "./model.ts";

export interface Sources {
  bitmap(url: string): Bitmap | undefined;
}

const blockTags = /^(p|div|h\d|ul|ol|li|dl|dt|dd|blockquote|figure|figcaption|nav|section|center|details|summary|hr)$/;
const unseenTags = /^(script|style|template|button|source|noscript)$/;
const CODE_SIZE = 22;

/** Reads rendered markup into pieces. That way the author's raw HTML is carried over as well as Markdown is. */
export class Reader {
  private readonly pieces: Piece[] = [];
  private readonly sources: Sources;
  private open: Paragraph | undefined;
  /** For the first paragraph of the list item that has just started. */
  private bullet: Paragraph["bullet"];

  constructor(sources: Sources) {
    this.sources = sources;
  }

  static read(element: Element, look: Look, sources: Sources): Piece[] {
    const reader = new Reader(sources);
    reader.children(element, look);
    reader.close();
    return reader.pieces;
  }

  /** For where only text can stand: a title, a cell or the notes. */
  static paragraphs(element: Element, look: Look, sources: Sources): Paragraph[] {
    const within = (piece: Piece): Paragraph[] => {
      if (piece.kind === "table") return piece.rows.flat(2);
      if (piece.kind === "columns") return piece.columns.flat().flatMap(within);
      return piece.kind === "picture" ? [] : piece.paragraphs;
    };
    return Reader.read(element, look, sources).flatMap(within);
  }

  private children(element: Element, look: Look): void {
    for (const node of element.childNodes) {
      if (tree.isElementNode(node)) this.element(node, lookOf(node, look), element);
      else if (tree.isTextNode(node)) this.write([{ ...look.font, text: node.value.replace(/[ \t\n]+/g, " ") }], look);
    }
  }

  private element(element: Element, look: Look, parent: Element): void {
    const [tag, classes] = [element.tagName, classesOf(element)];
    const say = (text: string, font: Font = {}) => this.write([{ ...look.font, ...font, text }], look);
    if (unseenTags.test(tag) || attributeOf(element, "hidden") !== undefined) return;
    if (tag === "br") return say("\n");
    if (tag === "input") return say(attributeOf(element, "checked") === undefined ? "☐ " : "✓ ");
    if (classes.includes("callout")) return say(`(${attributeOf(element, "data-number")})`, { colour: "accent" });
    if (tag === "math") return this.write(mathsRuns(element, look.font), look);
    if (tag === "pre") return this.add({ kind: "code", paragraphs: codeLines(element) });
    if (tag === "table") return this.add({ kind: "table", rows: this.rows(element, look) });
    if (/^(img|svg|iframe|video|audio)$/.test(tag)) return this.medium(element, look);
    if (classes.includes("columns")) {
      const columns = childElements(element).map((column) => Reader.read(column, look, this.sources));
      return this.add({ kind: "columns", columns });
    }
    const isBlock = blockTags.test(tag) || classes.includes("display") || classes.includes("diagnostic");
    if (isBlock) this.close();
    if (tag === "li") this.bullet = bulletOf(element, parent);
    this.children(element, look);
    if (isBlock) this.close();
  }

  private rows(table: Element, look: Look): Paragraph[][][] {
    const rows = childElements(table)
      .flatMap(childElements)
      .filter(({ tagName }) => tagName === "tr");
    const cell = (element: Element) => Reader.paragraphs(element, lookOf(element, { ...look, depth: 0 }), this.sources);
    return rows.map((row) => childElements(row).map(cell)).filter((cells) => cells.length > 0);
  }

  /** What cannot be put in becomes a link to it. */
  private medium(element: Element, look: Look): void {
    const isPicture = /^(img|svg)$/.test(element.tagName);
    const url = element.tagName === "svg" ? drawingUrl(element) : sourceOf(element);
    const bitmap = isPicture ? this.sources.bitmap(url) : undefined;
    const alt = attributeOf(element, "alt") ?? "";
    if (bitmap) return this.add({ kind: "picture", bitmap, alt, ...sizeOf(element, bitmap) });
    this.close();
    const label = alt || (url.startsWith("data:") ? "picture" : url);
    this.write([{ text: `${isPicture ? "Picture:" : "▶"} ${label}`, link: url }], { ...look, align: "center" });
    this.close();
  }

  private write(runs: Run[], { size, depth, align, close }: Look): void {
    for (const run of runs) {
      const isAtSpace = /[ \n]$/.test(this.open?.runs.at(-1)?.text ?? " ");
      const text = isAtSpace ? run.text.replace(/^ /, "") : run.text;
      if (text === "") continue;
      this.open ??= { runs: [], size, depth, align, close, bullet: this.bullet };
      this.bullet = undefined;
      this.open.runs.push({ ...run, text });
    }
  }

  private close(): void {
    const [paragraph, last] = [this.open, this.pieces.at(-1)];
    this.open = undefined;
    if (!paragraph?.runs.some(({ text }) => text.trim())) return;
    if (last?.kind === "text") last.paragraphs.push(paragraph);
    else this.pieces.push({ kind: "text", paragraphs: [paragraph] });
  }

  private add(piece: Piece): void {
    this.close();
    if (piece.kind !== "table" || piece.rows.length > 0) this.pieces.push(piece);
  }
}

function bulletOf(item: Element, list: Element): Paragraph["bullet"] {
  if (classesOf(item).includes("task")) return "";
  const first = childElements(list)[0] ?? item;
  return list.tagName === "ol" ? Number(attributeOf(first, "value") ?? attributeOf(list, "start")) || 1 : "•";
}

function sourceOf(element: Element): string {
  return [element, ...descendants(element)].map((each) => attributeOf(each, "src")).find(Boolean) ?? "";
}

function drawingUrl(svg: Element): string {
  setAttributes(svg, { xmlns: "http://www.w3.org/2000/svg" });
  return `data:image/svg+xml,${encodeURIComponent(serializeOuter(svg).replaceAll("&nbsp;", "\u00a0"))}`;
}

function sizeOf(element: Element, natural: Bitmap) {
  const given = (name: "width" | "height") => Number(attributeOf(element, name)?.replace(/px$/, "")) / natural[name];
  const factors = [given("width"), given("height")].filter((factor) => factor > 0);
  const factor = factors.length > 0 ? Math.min(...factors) : 1;
  return { width: natural.width * factor, height: natural.height * factor };
}

function codeLines(pre: Element): Paragraph[] {
  const lines: Run[][] = [[]];
  const write = (text: string, font: Font) => {
    for (const [index, part] of text.split("\n").entries()) {
      if (index > 0) lines.push([]);
      const line = lines.at(-1) ?? [];
      const column = line.reduce((sum, run) => sum + run.text.length, 0);
      const spaced = part.split("\t").reduce((all, next) => all + " ".repeat(4 - ((column + all.length) % 4)) + next);
      if (spaced) line.push({ ...font, text: spaced });
    }
  };
  const visit = (element: Element, look: Look) => {
    const [number, callout] = [attributeOf(element, "num"), attributeOf(element, "data-number")];
    if (number) write(`${number.padStart(3)} `, { mono: true, colour: "comment" });
    if (callout) write(` (${callout})`, { mono: true, bold: true, colour: "keyword" });
    for (const node of element.childNodes) {
      if (tree.isElementNode(node)) visit(node, lookOf(node, look));
      else if (tree.isTextNode(node)) write(node.value, look.font);
    }
  };
  visit(pre, { font: { mono: true, colour: "code-text" }, size: CODE_SIZE, depth: 0 });
  if (lines.length > 1 && lines.at(-1)?.length === 0) lines.pop();
  return lines.map((runs) => ({ runs, size: CODE_SIZE, depth: 0, close: true }));
}
