import type { Deck } from "../deck/deck.ts";
import type { Image, Inline, LinkNode } from "../deck/nodes.ts";
import { findAll } from "../deck/walk.ts";
import { parseWithoutFiles } from "./analysis.ts";
import { bulletSyntax, createContextEscaper, type EscapeRule, escapeAt, escapeRules, lineSyntax } from "./escapes.ts";
import { formatCodeSpan, formatLinkDestination } from "./markdown-syntax.ts";
import { fontTags, snapshotInline } from "./snapshot.ts";

/** Says where text stands. `line` is a title, a heading or a summary, which can hold neither blocks nor HTML. */
export type InlineContainer = "paragraph" | "bullet" | "line";

interface InlineStyle {
  escapes: readonly EscapeRule[];
  /** Underscores do not work inside a word, and no Markdown delimiter works with a space just inside it. */
  fonts: "underscores" | "stars" | "tags" | "none";
}

const fontMarks = { italic: "_", bold: "**", struck: "~~", subscript: "~", superscript: "^" };
const formatTarget = (url: string, title: string | undefined) =>
  `(${formatLinkDestination(url)}${title ? ` "${title.replace(/["\\]/g, "\\$&")}"` : ""})`;
const onlyWords = /^\p{L}[\p{L}\p{N} ,.;'"?!)-]*$/u;

/** Writes inline nodes as Markdown, with only the backslashes that it needs. */
export class InlineWriter {
  private readonly breaksLines: boolean;
  private readonly findContextEscapes: (text: string) => number[];

  constructor(deck: Deck) {
    this.breaksLines = deck.kind === "talk";
    const anchors = new Set(findAll(deck, "section").flatMap(({ id }) => id ?? []));
    this.findContextEscapes = createContextEscaper(anchors, Object.keys(deck.settings.references).length > 0);
  }

  /** Returns the Markdown for the nodes, with one line for each line of the original. */
  async write(nodes: readonly Inline[], container: InlineContainer): Promise<string> {
    const breaksLines = this.breaksLines && container !== "line";
    const expected = snapshotInline(nodes, breaksLines);
    const format = (style: InlineStyle) => this.formatLines(nodes, style, container);
    const results = new Map<string, boolean>();
    const roundTrips = async (style: InlineStyle) => {
      const text = format(style);
      const isSafe = text === expected && onlyWords.test(text) && !text.includes("www.");
      const result = results.get(text) ?? (isSafe || (await parseBack(text, container)) === expected);
      results.set(text, result);
      return result;
    };

    for (const fonts of ["underscores", "stars", "tags"] as const) {
      if (await roundTrips({ fonts, escapes: [] })) return format({ fonts, escapes: [] });
      let escapes = escapeRules;
      if (!(await roundTrips({ fonts, escapes }))) continue;
      for (const rule of escapeRules) {
        const fewer = escapes.filter((other) => other !== rule);
        if (await roundTrips({ fonts, escapes: fewer })) escapes = fewer;
      }
      return format({ fonts, escapes });
    }
    // No style parsed back correctly. The comparison of the whole document decides if this one is acceptable.
    return format({ fonts: container === "line" ? "none" : "tags", escapes: escapeRules });
  }

  private formatLines(nodes: readonly Inline[], style: InlineStyle, container: InlineContainer): string {
    const lines = this.formatNodes(nodes, style).split("\n");
    if (container === "line") return lines.map((line) => line.trim()).join(" ");
    const starts = style.escapes.flatMap(({ atLineStart }) => atLineStart ?? []);
    starts.push(container === "paragraph" ? lineSyntax : bulletSyntax);
    const written = lines.map((untrimmed, index) => {
      const line = untrimmed.trim();
      const start = starts.find((pattern) => pattern.test(line));
      const needsBreak = this.breaksLines && container === "paragraph" && index < lines.length - 1;
      // A bare URL would absorb the backslash, so a space goes between them.
      const end = needsBreak
        ? /(:\/\/|www\.|\\)[^\s)]*$|(^|\s)[^\s[]*(:\/\/|www\.)\S*$/.test(line)
          ? " \\"
          : "\\"
        : "";
      return (start ? line.replace(start, "$&\\") : line) + end;
    });
    return written.join("\n");
  }

  private formatNodes(nodes: readonly Inline[], style: InlineStyle): string {
    return nodes.map((node) => this.formatNode(node, style)).join("");
  }

  private formatNode(node: Inline, style: InlineStyle): string {
    if (node.type === "text") return this.formatText(node.value, style);
    if (node.type === "link") return this.formatLink(node, style);
    if (node.type === "inlineCode") {
      return style.fonts === "tags" ? `<code>${this.formatText(node.value, style)}</code>` : formatCodeSpan(node.value);
    }
    if (node.type === "html") return node.value;
    if (node.type === "image") return this.formatImage(node, style);
    if (node.type === "formula") return node.display ? `$$${node.value}$$` : `$${node.value.trim()}$`;
    if (node.type !== "font") return node.type === "lineBreak" ? "\n" : "";
    const inside = this.formatNodes(node.children, style);
    const [mark, tag] = [
      node.font === "italic" && style.fonts === "stars" ? "*" : fontMarks[node.font],
      fontTags[node.font],
    ];
    if (style.fonts === "none") return inside;
    return style.fonts === "tags" ? `<${tag}>${inside}</${tag}>` : mark + inside + mark;
  }

  private formatImage({ url, alt = "", title, attributes = {} }: Image, style: InlineStyle): string {
    const list = Object.entries(attributes).map(([name, value]) => `${name}=${value}`);
    return `![${this.formatText(alt, style)}]${formatTarget(url, title)}${list[0] ? `{${list.join(" ")}}` : ""}`;
  }

  private formatLink({ url, title, children }: LinkNode, style: InlineStyle): string {
    const [only, ...more] = children;
    const isBare = only?.type === "text" && only.value === url && more.length === 0 && !title;
    if (isBare && /^[a-z][a-z\d+.-]+:[^\s<>]*$/i.test(url)) return `<${url}>`;
    return `[${this.formatNodes(children, style)}]${formatTarget(url, title)}`;
  }

  private formatText(formatText: string, { escapes }: InlineStyle): string {
    const found = escapes.flatMap(({ inText }) =>
      inText ? Array.from(formatText.matchAll(inText), ({ index }) => index) : [],
    );
    return escapeAt(formatText, new Set([...found, ...this.findContextEscapes(formatText)]));
  }
}

/** Parses the text in its container and returns its snapshot, or undefined if it is not one run of inline text. */
async function parseBack(text: string, container: InlineContainer): Promise<string | undefined> {
  const body = { line: ` ${text}`, paragraph: `\n\n${text}`, bullet: `\n\n- ${text.replaceAll("\n", "\n  ")}` }[
    container
  ];
  const deck = await parseWithoutFiles(`# Title\n\n##${body}\n`, "trial.slide");
  const [section, ...others] = deck.children;
  if (section?.type !== "section" || others.length + deck.footnotes.length + section.notes.length > 0) return undefined;
  if (container === "line") return snapshotInline(section.title, false);
  let blocks = section.children;
  if (container === "bullet") {
    const [item, ...items] = blocks.length === 1 && blocks[0]?.type === "list" ? blocks[0].children : [];
    if (!item || items.length > 0 || item.checked !== undefined) return undefined;
    blocks = item.children;
  }
  if (blocks.length === 0) return "";
  const [only] = blocks.length === 1 ? blocks : [];
  if (only?.type === "figure") return snapshotInline(findAll(only, "image"), false);
  return only?.type === "paragraph" ? snapshotInline(only.children, false) : undefined;
}
