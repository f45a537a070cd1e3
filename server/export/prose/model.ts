// These types describe a document as continuous text, for the formats that a typesetter reads. Raw HTML, formulas and
// media have become ordinary text and blocks, and notes, steps and solutions are gone.
import type { Citation, IndexTerm, LinkNode, ListNode, NodeAttributes, Section } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import type { Person } from "../../deck/title-block.ts";

export interface Font {
  bold?: boolean;
  italic?: boolean;
  mono?: boolean;
  script?: "sub" | "sup";
  /** The words are a keyword of BCP 14. */
  isKeyword?: boolean;
}

/** A stretch of text in one font. Its only white space is single spaces. */
export interface ProseText {
  type: "text";
  text: string;
  font: Font;
  person?: Person;
  range: Range;
}

export interface LinkSpan extends Pick<LinkNode, "type" | "url" | "crossReference" | "range"> {
  spans: Span[];
}

export interface CitationSpan extends Omit<Citation, "children"> {
  spans: Span[];
}

export type Span =
  | ProseText
  | LinkSpan
  | CitationSpan
  | IndexTerm
  | { type: "footnote"; label: string; range: Range }
  | { type: "break" };

interface BaseBlock {
  range: Range;
  attributes?: NodeAttributes;
}

export interface ProseCode extends BaseBlock {
  type: "code";
  /** Tabs have become spaces. */
  lines: { text: string; number?: number; isHighlighted: boolean }[];
  language?: string;
  file?: string;
}

export interface ProseList extends BaseBlock, Pick<ListNode, "start" | "tight" | "numbering" | "markerFormat"> {
  type: "list";
  items: { blocks: ProseBlock[]; attributes?: NodeAttributes }[];
}

export interface ProseDefinitions extends BaseBlock {
  type: "definitions";
  items: { term: Span[]; blocks: ProseBlock[] }[];
}

export interface ProseCell {
  blocks: ProseBlock[];
  columnSpan: number;
}

export interface ProseTable extends BaseBlock {
  type: "table";
  /** There is one for each column, and the cells of each row span them all. */
  align: ("left" | "center" | "right")[];
  head: ProseCell[][];
  body: ProseCell[][];
  foot: ProseCell[][];
}

export interface ProseFigure extends BaseBlock {
  type: "figure";
  label?: string;
  caption: Span[];
  blocks: ProseBlock[];
}

/** A picture, a video or a frame. The URL is empty if the picture is written in the document itself. */
export interface ProseMedia extends BaseBlock {
  type: "media";
  kind: "picture" | "video" | "frame";
  url: string;
  alt: string;
}

export interface ProseGroup extends BaseBlock {
  type: "quote" | "aside" | "references";
  label?: string;
  blocks: ProseBlock[];
}

export type ProseBlock =
  | ProseCode
  | ProseList
  | ProseDefinitions
  | ProseTable
  | ProseFigure
  | ProseMedia
  | (BaseBlock & { type: "paragraph" | "heading" | "formula"; spans: Span[] })
  | ProseGroup
  | (BaseBlock & { type: "rule" | "index" | "contents" });

export interface ProseSection
  extends Pick<Section, "id" | "label" | "matter" | "special" | "isPart" | "attributes" | "range"> {
  title: Span[];
  blocks: ProseBlock[];
  sections: ProseSection[];
}

export interface Prose {
  title: Span[];
  subtitle: Span[];
  summary: Span[];
  /** Each author has some lines, of which the first is the name. */
  authors: Span[][][];
  /** What the title block says of a specification, such as its status. */
  facts: ProseBlock[];
  /** Has a section with the authors' addresses, if the page shows one. */
  addresses: ProseSection[];
  /** These stand before the first section. */
  blocks: ProseBlock[];
  sections: ProseSection[];
  footnotes: Map<string, ProseBlock[]>;
  /** Notes what the result lacks at a place in the source. */
  warn(range: Range, message: string): void;
  /** Passes those notes to the job, in the order of their files and lines. */
  reportWarnings(): void;
}

export function textSpan(text: string, range: Range, font: Font = {}): ProseText {
  return { type: "text", text, font, range };
}

export function spansText(spans: readonly Span[]): string {
  const textOf = (span: Span) =>
    span.type === "text" ? span.text : "spans" in span ? spansText(span.spans) : span.type === "break" ? " " : "";
  return spans.map(textOf).join("");
}

/** Returns what stands in for a picture, a video or a frame, such as "Picture: A gopher". */
export function describeMedia({ kind, alt }: ProseMedia): string {
  return kind.charAt(0).toUpperCase() + kind.slice(1) + (alt && `: ${alt}`);
}
