import type { Deck } from "../deck/deck.ts";
import { quoteAttribute } from "../deck/html-tags.ts";
import type { Image, Inline, LinkNode, Node, Note, Video } from "../deck/nodes.ts";
import { inlineText } from "../deck/plain-text.ts";

/**
 * Describes one thing that the audience or the speaker sees, regardless of the syntax it was written in. A snapshot is
 * a list of these, and a rewrite is safe if it leaves the snapshot unchanged.
 */
export interface SnapshotItem {
  line: number;
  kind: string;
  text: string;
  /** Is true when `text` holds quoted source lines, which are too long to repeat in a message. */
  isQuote?: boolean;
}

export const fontTags = { italic: "em", bold: "strong", struck: "del", subscript: "sub", superscript: "sup" };
const ignoredProperties = new Set([
  "type",
  "range",
  "children",
  "title",
  "notes",
  "number",
  "tight",
  "lines",
  "blocks",
]);

function serializeProperties(node: object, ignored = ignoredProperties): string {
  const entries = Object.entries(node).filter(([key, value]) => !ignored.has(key) && value !== undefined);
  return entries.length > 0 ? JSON.stringify(Object.fromEntries(entries.sort())) : "";
}

/** Returns true if a link's label is its own URL. Such text reads the same whether or not it is linked. */
function isBareLink({ url, title, children }: LinkNode): boolean {
  const label = inlineText(children);
  return (
    !title &&
    [label, `mailto:${label}`].includes(url.replace(/^http:\/\/(?=www\.)/, label.startsWith("www.") ? "" : "$&"))
  );
}

function snapshotImage({ url, alt, title, height, width, heightPercent, widthPercent, attributes }: Image): string {
  const size = {
    height: height?.toString(),
    width: width?.toString(),
    heightPercent: heightPercent?.toString(),
    widthPercent: widthPercent?.toString(),
  };
  return `<img ${serializeProperties({ url, alt: alt || undefined, tooltip: title, ...size, ...attributes })}>`;
}

function snapshotInlineNode(node: Inline, breaksLines: boolean): string {
  const inside = () =>
    "children" in node ? node.children.map((child) => snapshotInlineNode(child, breaksLines)).join("") : "";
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
      return isBareLink(node) ? inside() : `<a ${node.url} ${node.title ?? ""}>${inside()}</a>`;
    case "image":
      return snapshotImage(node);
    case "lineBreak":
      return node.soft && !breaksLines ? " " : " <br> ";
    case "problem":
      return `<error ${node.diagnostic.code}>`;
    default:
      return `<${node.type} ${serializeProperties(node, new Set(["type", "range", "children"]))}>`;
  }
}

/** Serialises inline nodes for comparison. `breaksLines` is true on slides, where legacy line ends are visible. */
export function snapshotInline(nodes: readonly Inline[], breaksLines: boolean): string {
  const text = nodes.map((node) => snapshotInlineNode(node, breaksLines)).join("");
  return text.replace(/\s+/g, " ").trim();
}

/** Returns the HTML of a video player. A `.md` file has no `.video`, so this HTML counts as equal to the command. */
export function formatVideoHtml({ url, mediaType, height, width }: Video): string {
  const size = `${height ? ` height="${height}"` : ""}${width ? ` width="${width}"` : ""}`;
  return `<div class="video"><video controls${size}><source src=${quoteAttribute(url)} type=${quoteAttribute(mediaType)}></video></div>`;
}

/**
 * Takes the snapshot of some blocks. It ignores what is not visible: where one list ends and the next starts, and
 * whether an image is in a figure or a paragraph.
 */
export function snapshotBlocks(nodes: readonly Node[], breaksLines: boolean, depth = 0): SnapshotItem[] {
  return nodes.flatMap((node): SnapshotItem[] => {
    const item = (kind: string, text: string) => ({ line: node.range.start.line, kind, text });
    const inline = (children: readonly Inline[]) => snapshotInline(children, breaksLines);
    const inside = (deeper = 0) =>
      "children" in node ? snapshotBlocks(node.children, breaksLines, depth + deeper) : [];
    const properties = serializeProperties(node);
    switch (node.type) {
      case "section":
        return [item("heading", inline(node.title) + properties), ...snapshotNotes(node.notes), ...inside()];
      case "heading":
        return [item("heading", inline(node.children) + properties)];
      case "paragraph":
      case "caption":
        return [item("text", inline(node.children) + (node.attributes?.class === "link" ? "" : properties))];
      case "image":
        return [item("text", snapshotImage(node))];
      case "definition":
      case "tableCell":
        return [item(node.type, inline(node.children) + properties), ...snapshotBlocks(node.blocks ?? [], breaksLines)];
      case "term":
      case "authorLine":
        return [item(node.type, inline(node.children) + properties)];
      case "list":
      case "figure":
        return properties ? [item(node.type, properties), ...inside()] : inside();
      case "listItem":
        return [item("bullet", `level ${depth + 1}${properties}`), ...inside(1), item("bullet", "its end")];
      case "code": {
        const lines = node.lines.map(({ text, number, ...marks }) =>
          item("code", (node.numbers ? `${number} ` : "") + text.trimEnd() + serializeProperties(marks)),
        );
        return [item("code", `a listing${properties}`), ...lines];
      }
      case "html":
        return [item("HTML", node.value.trimEnd() + serializeProperties(node.attributes ?? {}))];
      case "video":
        return [item("HTML", formatVideoHtml(node))];
      case "problem":
        return [item("error", node.diagnostic.code)];
      default:
        return "children" in node
          ? [item(node.type, properties), ...inside(), item(node.type, "its end")]
          : [item(node.type, properties)];
    }
  });
}

function snapshotNotes(notes: readonly Note[]): SnapshotItem[] {
  return notes.flatMap((note) => snapshotBlocks(note.children, true)).map((item) => ({ ...item, kind: "note" }));
}

/** Takes the snapshot of a whole deck: its header, settings, notes and body. */
export function snapshotDeck(deck: Deck): SnapshotItem[] {
  const { title, subtitle, date, tags, summary, oldUrls, authors } = deck.header;
  const breaksLines = deck.kind === "talk";
  const head = {
    title: snapshotInline(title, true),
    subtitle: snapshotInline(subtitle, true),
    summary: inlineText(summary),
    header: JSON.stringify([date, tags, oldUrls, deck.background]),
    settings: JSON.stringify([{ ...deck.settings, template: undefined }, deck.metadata]),
  };
  return [
    ...Object.entries(head).map(([kind, text]) => ({ line: 1, kind, text })),
    ...snapshotNotes(deck.notes),
    ...snapshotBlocks([...authors, ...deck.children, ...deck.footnotes], breaksLines),
  ];
}
