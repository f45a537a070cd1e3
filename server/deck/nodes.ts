import type { Diagnostic } from "./diagnostics.ts";
import type { Range } from "./range.ts";

export type Attributes = Record<string, string>;

interface Placed {
  range: Range;
  attributes?: Attributes;
}

interface Parent<Type extends string, Child> extends Placed {
  type: Type;
  children: Child[];
}

interface Literal<Type extends string> extends Placed {
  type: Type;
  value: string;
}

/** In slide units, which are pixels in an article. */
export interface Size {
  height?: number;
  width?: number;
}

export type Text = Literal<"text">;
export type InlineCode = Literal<"inlineCode">;
/** Raw markup. Its tags may be closed by a later node. */
export type Html = Literal<"html">;

export interface Font extends Parent<"font", Inline> {
  font: "italic" | "bold" | "struck" | "subscript" | "superscript";
}

export interface Link extends Parent<"link", Inline> {
  url: string;
  title?: string;
}

export interface Image extends Placed, Size {
  type: "image";
  url: string;
  alt?: string;
  title?: string;
}

export interface LineBreak extends Placed {
  type: "lineBreak";
  /** A line end in a legacy paragraph: a break on a slide, a space in an article. */
  soft: boolean;
}

/** A mistake, standing where its element would be. */
export interface Problem extends Placed {
  type: "problem";
  diagnostic: Diagnostic;
}

export interface Formula extends Literal<"formula"> {
  display: boolean;
}

export interface FootnoteReference extends Placed {
  type: "footnoteReference";
  label: string;
}

export interface Abbreviation extends Literal<"abbreviation"> {
  title: string;
}

export interface Callout extends Placed {
  type: "callout";
  number: number;
}

export interface Work {
  title: string;
  by?: string;
  year?: string;
  url?: string;
}

export interface Citation extends Parent<"citation", Inline> {
  key: string;
  work: Work;
}

export interface IndexTerm extends Placed {
  type: "indexTerm";
  term: string;
  subterm?: string;
}

export type Inline =
  | Text
  | InlineCode
  | Html
  | Font
  | Link
  | Image
  | LineBreak
  | Problem
  | Formula
  | FootnoteReference
  | Abbreviation
  | Callout
  | Citation
  | IndexTerm;

export interface Section extends Parent<"section", Block> {
  /** As in HTML: 2 for `##` and for legacy `*`. */
  level: number;
  title: Inline[];
  /** The anchor. An untitled section has none unless the author gave one. */
  id?: string;
  /** `[1, 2]` is the second subsection of the first section. */
  number: number[];
  notes: Note[];
  background?: string;
  /** The document that the section was included from. The ranges in it are ranges of that file. */
  file?: string;
}

export type Note = Parent<"note", Block>;
export type Paragraph = Parent<"paragraph", Inline>;
export type Quote = Parent<"quote", Block>;
export type Caption = Parent<"caption", Inline>;
/** An image, table, listing or quotation set apart from the text, with its caption if it has one. */
export type Figure = Parent<"figure", Block | Image>;
export type Diagram = Literal<"diagram">;

/** A heading that starts no section, as in a quotation. */
export interface Heading extends Parent<"heading", Inline> {
  level: number;
  id?: string;
}

export interface List extends Parent<"list", ListItem> {
  /** The first number; a bulleted list has none. */
  start?: number;
  /** No blank lines between the items. */
  tight: boolean;
}

export interface ListItem extends Parent<"listItem", Block> {
  checked?: boolean;
}

export type DefinitionList = Parent<"definitionList", Term | Definition>;
export type Term = Parent<"term", Inline>;
export type Definition = Parent<"definition", Inline>;

/** The first row is the head. */
export interface Table extends Parent<"table", TableRow> {
  align: ("left" | "center" | "right" | null)[];
}
export type TableRow = Parent<"tableRow", TableCell>;
export type TableCell = Parent<"tableCell", Inline>;

export interface CodeLine {
  text: string;
  /** Its line in the file or fence that it comes from. */
  number: number;
  /** The steps of its listing, from 0, in which it is highlighted. */
  highlights?: number[];
  callouts?: number[];
}

export interface Code extends Placed {
  type: "code";
  lines: CodeLine[];
  /** A file extension, or the first word after a fence. */
  language?: string;
  /** The file that the lines come from, as a path from the root. */
  file?: string;
  numbers?: boolean;
  editable?: boolean;
  /** How many steps the highlights take, when more than one. */
  steps?: number;
  /** All the text that Run runs, the unseen lines too. */
  program?: string;
}

export interface Video extends Placed, Size {
  type: "video";
  url: string;
  mediaType: string;
}

export interface Frame extends Placed, Size {
  type: "frame";
  url: string;
}

/** Blocks that belong together: `columns`, `column`, `alert`, `aside`, `references`, `index`, or a plugin's own. */
export interface Group extends Parent<"group", Block> {
  role: string;
  /** A word that we put above the group, such as "Warning". */
  label?: string;
}

export interface Marker extends Placed {
  type: "rule" | "pause" | "contents";
}

export type Block =
  | Section
  | Paragraph
  | Heading
  | Quote
  | List
  | DefinitionList
  | Table
  | Code
  | Figure
  | Caption
  | Video
  | Frame
  | Diagram
  | Formula
  | Group
  | Marker
  | Html
  | Problem;

export interface Footnote extends Parent<"footnote", Block> {
  label: string;
  /** The document that it was included from, as for a section. */
  file?: string;
}

export interface Author extends Parent<"author", AuthorLine> {
  name: string;
}

export interface AuthorLine extends Parent<"authorLine", Inline> {
  /** Left off the title slide. */
  contact: boolean;
}

export type Node =
  Block | Inline | ListItem | Term | Definition | TableRow | TableCell | Note | Footnote | Author | AuthorLine;

export type NodeOf<Type extends Node["type"]> = Node & { type: Type };
