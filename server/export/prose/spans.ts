import { formatDiagnostic } from "../../deck/diagnostics.ts";
import type { Formula, Inline, StyledText } from "../../deck/nodes.ts";
import { plainText } from "../../deck/plain-text.ts";
import type { Range } from "../../deck/range.ts";
import type { Content } from "./html-elements.ts";
import type { Font, Span } from "./model.ts";
import { resolveHtml } from "./raw-html.ts";

export interface SpanContext {
  /** Adds the file to a range within an included document. */
  locate(range: Range): Range;
  warn(range: Range, message: string): void;
  formula(node: Formula): Inline;
}

const fonts: Record<StyledText["font"], Font> = {
  italic: { italic: true },
  bold: { bold: true },
  struck: {},
  subscript: { script: "sub" },
  superscript: { script: "sup" },
};

function toSpans(node: Content, font: Font, context: SpanContext): Span[] {
  const range = context.locate(node.range);
  const text = (value: string, more?: Font): Span[] => [
    { type: "text", text: value, font: { ...font, ...more }, range },
  ];
  const inner = (nodes: readonly Content[], more?: Font) =>
    resolveHtml(nodes).flatMap((child) => toSpans(child, { ...font, ...more }, context));
  switch (node.type) {
    case "text":
      return [{ type: "text", text: node.value, font, person: node.person, range }];
    case "abbreviation":
      return text(node.value);
    case "inlineCode":
      return text(node.value, { mono: true });
    case "font":
      if (node.font === "struck") {
        context.warn(range, "Text that is struck out stands between ~~ and ~~.");
        return [...text("~~"), ...inner(node.children), ...text("~~")];
      }
      return inner(node.children, { ...fonts[node.font], ...(node.isKeyword && { isKeyword: true }) });
    case "link":
      return [{ type: "link", url: node.url, crossReference: node.crossReference, spans: inner(node.children), range }];
    case "citation":
      return [{ ...node, spans: inner(node.children), range }];
    case "image":
      context.warn(range, "A picture within a line of text is left out, and its description stands in its place.");
      return text(`[${node.alt || "picture"}]`);
    case "lineBreak":
      return node.soft ? text(" ") : [{ type: "break" }];
    case "problem":
      return text(`[${formatDiagnostic(node.diagnostic)}]`, { bold: true });
    case "formula":
      return inner([context.formula(node)]);
    case "footnoteReference":
      return [{ type: "footnote", label: node.label, range }];
    case "callout":
      return text(`(${node.number})`);
    case "indexTerm":
      return [{ ...node, range }];
    case "video":
    case "frame":
      return [{ type: "link", url: node.url, spans: text(node.url), range }];
    // Raw HTML can put a block where only text fits, as in a heading. It then has lines of its own.
    case "paragraph":
    case "heading":
    case "caption":
    case "group":
    case "figure":
    case "quote":
      return [{ type: "break" }, ...inner(node.children), { type: "break" }];
    default:
      return text(` ${plainText(node)} `);
  }
}

/** Collapses white space as a browser does, and drops it at the ends of lines. Returns whether a space came last. */
function collapseSpaces(spans: Span[], isAtSpace: boolean): boolean {
  let wasSpace = isAtSpace;
  for (const span of spans) {
    if (span.type === "break") wasSpace = true;
    if (span.type === "footnote") wasSpace = false;
    if ("spans" in span) wasSpace = collapseSpaces(span.spans, wasSpace);
    if (span.type !== "text") continue;
    span.text = span.text.replace(/[ \p{Cc}\u2028\u2029]+/gu, " ");
    if (wasSpace) span.text = span.text.replace(/^ /, "");
    if (span.text) wasSpace = span.text.endsWith(" ");
  }
  return wasSpace;
}

/** Converts the content of a paragraph, a title or a term. */
export function readSpans(nodes: readonly Content[], context: SpanContext): Span[] {
  const all = resolveHtml(nodes).flatMap((node) => toSpans(node, {}, context));
  collapseSpaces(all, true);
  const spans = all.filter((span) => span.type !== "text" || span.text);
  const isContent = (span: Span) => span.type !== "break" && !(span.type === "text" && span.text === " ");
  const trimmed = spans.slice(Math.max(0, spans.findIndex(isContent)), spans.findLastIndex(isContent) + 1);
  const last = trimmed.at(-1);
  if (last?.type === "text") last.text = last.text.replace(/ $/, "");
  return trimmed;
}
