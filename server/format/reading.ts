import type { Deck } from "../deck/deck.ts";
import type { Image, Inline, Link, Node, Note, Video } from "../deck/nodes.ts";
import { inlineText } from "../deck/plain-text.ts";

/** One thing that a reader or the speaker sees, in a form that does not depend on how it was written. */
export interface Seen {
  line: number;
  what: string;
  text: string;
  /** Lines of the document itself, which are too many to name in a message. */
  isQuote?: boolean;
}

const fontTags = { italic: "em", bold: "strong", struck: "del", subscript: "sub", superscript: "sup" };
const spelling = new Set(["type", "range", "children", "title", "notes", "number", "tight", "lines"]);

function properties(node: object, leftOut = spelling): string {
  const entries = Object.entries(node).filter(([key, value]) => !leftOut.has(key) && value !== undefined);
  return entries.length > 0 ? JSON.stringify(Object.fromEntries(entries.sort())) : "";
}

/** An address reads the same, linked or not. */
function isSpelledOut({ url, title, children }: Link): boolean {
  const label = inlineText(children);
  return (
    !title &&
    [label, `mailto:${label}`].includes(url.replace(/^http:\/\/(?=www\.)/, label.startsWith("www.") ? "" : "$&"))
  );
}

function imageReading({ url, alt, title, height, width, attributes }: Image): string {
  const size = { height: height?.toString(), width: width?.toString() };
  return `<img ${properties({ url, alt: alt || undefined, tooltip: title, ...size, ...attributes })}>`;
}

function inlineNode(node: Inline, breaksLines: boolean): string {
  const inside = () =>
    "children" in node ? node.children.map((child) => inlineNode(child, breaksLines)).join("") : "";
  switch (node.type) {
    case "text":
      return node.value.replaceAll("<", "‹<");
    case "html":
      return node.value;
    case "inlineCode":
      return `<code>${node.value.replaceAll("<", "‹<")}</code>`;
    case "font":
      return `<${fontTags[node.font]}>${inside()}</${fontTags[node.font]}>`;
    case "link":
      return isSpelledOut(node) ? inside() : `<a ${node.url} ${node.title ?? ""}>${inside()}</a>`;
    case "image":
      return imageReading(node);
    case "lineBreak":
      return node.soft && !breaksLines ? " " : " <br> ";
    case "problem":
      return `<mistake ${node.diagnostic.code}>`;
    default:
      return `<${node.type} ${properties(node, new Set(["type", "range", "children"]))}>`;
  }
}

/** `breaksLines` is for slides, where a line end in a legacy paragraph shows. */
export function inlineReading(nodes: readonly Inline[], breaksLines: boolean): string {
  const text = nodes.map((node) => inlineNode(node, breaksLines)).join("");
  return text.replace(/\s+/g, " ").trim();
}

/** A `.md` file has no command for a player, so this markup is the same thing. */
export function videoMarkup({ url, mediaType, height, width }: Video): string {
  const quoted = (value: string) => `"${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
  const size = `${height ? ` height="${height}"` : ""}${width ? ` width="${width}"` : ""}`;
  return `<div class="video"><video controls${size}><source src=${quoted(url)} type=${quoted(mediaType)}></video></div>`;
}

/** Where one list ends and the next starts does not show, nor whether a picture stands in a figure or a paragraph. */
export function blockReading(nodes: readonly Node[], breaksLines: boolean, depth = 0): Seen[] {
  return nodes.flatMap((node): Seen[] => {
    const seen = (what: string, text: string) => ({ line: node.range.start.line, what, text });
    const inline = (children: readonly Inline[]) => inlineReading(children, breaksLines);
    const inside = (deeper = 0) => ("children" in node ? blockReading(node.children, breaksLines, depth + deeper) : []);
    const own = properties(node);
    switch (node.type) {
      case "section":
        return [seen("heading", inline(node.title) + own), ...notesReading(node.notes), ...inside()];
      case "heading":
        return [seen("heading", inline(node.children) + own)];
      case "paragraph":
      case "caption":
        return [seen("text", inline(node.children) + (node.attributes?.class === "link" ? "" : own))];
      case "image":
        return [seen("text", imageReading(node))];
      case "term":
      case "definition":
      case "tableCell":
      case "authorLine":
        return [seen(node.type, inline(node.children) + own)];
      case "list":
      case "figure":
        return own ? [seen(node.type, own), ...inside()] : inside();
      case "listItem":
        return [seen("bullet", `level ${depth + 1}${own}`), ...inside(1), seen("bullet", "its end")];
      case "code": {
        const lines = node.lines.map(({ text, number, ...marks }) =>
          seen("code", (node.numbers ? `${number} ` : "") + text.trimEnd() + properties(marks)),
        );
        return [seen("code", `a listing${own}`), ...lines];
      }
      case "html":
        return [seen("HTML", node.value.trimEnd() + properties(node.attributes ?? {}))];
      case "video":
        return [seen("HTML", videoMarkup(node))];
      case "problem":
        return [seen("mistake", node.diagnostic.code)];
      default:
        return "children" in node
          ? [seen(node.type, own), ...inside(), seen(node.type, "its end")]
          : [seen(node.type, own)];
    }
  });
}

function notesReading(notes: readonly Note[]): Seen[] {
  return notes.flatMap((note) => blockReading(note.children, true)).map((seen) => ({ ...seen, what: "note" }));
}

export function readingOf(deck: Deck): Seen[] {
  const { title, subtitle, date, tags, summary, oldUrls, authors } = deck.header;
  const breaksLines = deck.kind === "talk";
  const head = {
    title: inlineReading(title, true),
    subtitle: inlineReading(subtitle, true),
    summary: inlineText(summary),
    header: JSON.stringify([date, tags, oldUrls, deck.background]),
    settings: JSON.stringify([{ ...deck.settings, template: undefined }, deck.metadata]),
  };
  return [
    ...Object.entries(head).map(([what, text]) => ({ line: 1, what, text })),
    ...notesReading(deck.notes),
    ...blockReading([...authors, ...deck.children, ...deck.footnotes], breaksLines),
  ];
}
