import type { Diagnostic } from "./diagnostics.ts";
import type { Range } from "./range.ts";

export type NodeAttributes = Record<string, string>;

interface BaseNode {
  range: Range;
  attributes?: NodeAttributes;
}

interface ContainerNode<Type extends string, Child> extends BaseNode {
  type: Type;
  children: Child[];
}

interface LiteralNode<Type extends string> extends BaseNode {
  type: Type;
  value: string;
}

/** In slide units, which are pixels in an article. */
export interface MediaSize {
  height?: number;
  width?: number;
}

export type TextNode = LiteralNode<"text">;
export type InlineCode = LiteralNode<"inlineCode">;
/** Raw markup. Its tags may be closed by a later node. */
export type Html = LiteralNode<"html">;

export interface StyledText extends ContainerNode<"font", Inline> {
  font: "italic" | "bold" | "struck" | "subscript" | "superscript";
}

export interface Link extends ContainerNode<"link", Inline> {
  url: string;
  title?: string;
}

export interface Image extends BaseNode, MediaSize {
  type: "image";
  url: string;
  alt?: string;
  title?: string;
}

export interface LineBreak extends BaseNode {
  type: "lineBreak";
  /** A line end in a legacy paragraph: a break on a slide, a space in an article. */
  soft: boolean;
}

/** A mistake, standing where its element would be. */
export interface Problem extends BaseNode {
  type: "problem";
  diagnostic: Diagnostic;
}

export interface Formula extends LiteralNode<"formula"> {
  display: boolean;
}

export interface FootnoteReference extends BaseNode {
  type: "footnoteReference";
  label: string;
}

export interface Abbreviation extends LiteralNode<"abbreviation"> {
  title: string;
}

export interface Callout extends BaseNode {
  type: "callout";
  number: number;
}

export interface CitedWork {
  title: string;
  by?: string;
  year?: string;
  url?: string;
}

export interface Citation extends ContainerNode<"citation", Inline> {
  key: string;
  work: CitedWork;
}

export interface IndexTerm extends BaseNode {
  type: "indexTerm";
  term: string;
  subterm?: string;
}

export type Inline =
  | TextNode
  | InlineCode
  | Html
  | StyledText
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

export interface Section extends ContainerNode<"section", Block> {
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

export type Note = ContainerNode<"note", Block>;
export type Paragraph = ContainerNode<"paragraph", Inline>;
export type Quote = ContainerNode<"quote", Block>;
export type Caption = ContainerNode<"caption", Inline>;
/** An image, table, listing or quotation set apart from the text, with its caption if it has one. */
export type Figure = ContainerNode<"figure", Block | Image>;
export type Diagram = LiteralNode<"diagram">;

/** A heading that starts no section, as in a quotation. */
export interface Heading extends ContainerNode<"heading", Inline> {
  level: number;
  id?: string;
}

export interface List extends ContainerNode<"list", ListItem> {
  /** The first number; a bulleted list has none. */
  start?: number;
  /** No blank lines between the items. */
  tight: boolean;
}

export interface ListItem extends ContainerNode<"listItem", Block> {
  checked?: boolean;
}

export type DefinitionList = ContainerNode<"definitionList", DefinitionTerm | DefinitionDescription>;
export type DefinitionTerm = ContainerNode<"term", Inline>;
export type DefinitionDescription = ContainerNode<"definition", Inline>;

/** The first row is the head. */
export interface Table extends ContainerNode<"table", TableRow> {
  align: ("left" | "center" | "right" | null)[];
}
export type TableRow = ContainerNode<"tableRow", TableCell>;
export type TableCell = ContainerNode<"tableCell", Inline>;

export interface CodeLine {
  text: string;
  /** Its line in the file or fence that it comes from. */
  number: number;
  /** The steps of its listing, from 0, in which it is highlighted. */
  highlights?: number[];
  callouts?: number[];
}

export interface Code extends BaseNode {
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

export interface Video extends BaseNode, MediaSize {
  type: "video";
  url: string;
  mediaType: string;
}

export interface Frame extends BaseNode, MediaSize {
  type: "frame";
  url: string;
}

/** Blocks that belong together: `columns`, `column`, `alert`, `aside`, `references`, `index`, or a plugin's own. */
export interface Group extends ContainerNode<"group", Block> {
  role: string;
  /** A word that we put above the group, such as "Warning". */
  label?: string;
}

export interface MarkerBlock extends BaseNode {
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
  | MarkerBlock
  | Html
  | Problem;

export interface Footnote extends ContainerNode<"footnote", Block> {
  label: string;
  /** The document that it was included from, as for a section. */
  file?: string;
}

export interface Author extends ContainerNode<"author", AuthorLine> {
  name: string;
}

export interface AuthorLine extends ContainerNode<"authorLine", Inline> {
  /** Left off the title slide. */
  contact: boolean;
}

export type Node =
  | Block
  | Inline
  | ListItem
  | DefinitionTerm
  | DefinitionDescription
  | TableRow
  | TableCell
  | Note
  | Footnote
  | Author
  | AuthorLine;

export type NodeOf<Type extends Node["type"]> = Node & { type: Type };
