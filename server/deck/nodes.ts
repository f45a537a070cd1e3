import type { Chart } from "./chart.ts";
import type { Diagnostic } from "./diagnostics.ts";
import type { Range } from "./range.ts";
import type { Person } from "./title-block.ts";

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

/** Sizes are in slide units. In an article, one unit is one pixel. */
export interface MediaSize {
  height?: number;
  width?: number;
  /** These stand in for the two above. The height is a share of the slide's, and the width of the text's. */
  heightPercent?: number;
  widthPercent?: number;
}

export interface TextNode extends LiteralNode<"text"> {
  /** The text is the name of this author or contact of the title block, cited as `[@Full Name]`. */
  person?: Person;
}

export type InlineCode = LiteralNode<"inlineCode">;
/** Holds raw markup. A tag that it opens may be closed by a later node. */
export type Html = LiteralNode<"html">;

export interface StyledText extends ContainerNode<"font", Inline> {
  font: "italic" | "bold" | "struck" | "subscript" | "superscript";
  /** The bold words are a keyword of BCP 14, such as MUST NOT. */
  isKeyword?: true;
}

export interface LinkNode extends ContainerNode<"link", Inline> {
  url: string;
  title?: string;
  /**
   * A cross reference such as `(#id)` has this. Its `url` is `#id`, and its children are made from the target: "Figure 3"
   * by default, "3" for a counter, and the heading or the caption for a title or for a target with no number.
   */
  crossReference?: "default" | "counter" | "title";
}

export interface Image extends BaseNode, MediaSize {
  type: "image";
  url: string;
  alt?: string;
  title?: string;
}

export interface LineBreak extends BaseNode {
  type: "lineBreak";
  /** A soft break is a line end in a legacy paragraph. It shows as a break on a slide and as a space in an article. */
  soft: boolean;
}

/** Stands in the tree where an element with an error would have been. */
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
  /** Says where the work was published, as in `RFC 2119, DOI 10.17487/RFC2119`. */
  series?: string;
  url?: string;
}

export type CitationKind = "normative" | "informative";

/** Names a place in a cited work, as in `[@RFC2119, section 5]`. */
export interface CitationLocator {
  /** Holds the words as they were written, such as "section 5" or "p. 23". */
  text: string;
  /** Holds the number alone, if the words name a section or an appendix. */
  section?: string;
  /** These read "Section 5 of [KEY]", "[KEY], Section 5", "[KEY] (Section 5)" and "5". */
  format?: "of" | "comma" | "parens" | "bare";
}

/** A work in the references of a long document. */
export interface BibliographyEntry {
  key: string;
  kind: CitationKind;
  work: CitedWork;
  /** Holds the `<reference>` or `<referencegroup>` element as it was written. A work that is known by its key has none. */
  xml?: string;
  /** Holds the `06` of `[@I-D.name#06]`. */
  draftVersion?: string;
  /** Locates the XML, or else the first citation. */
  range: Range;
}

/** The children are the whole text that is shown, with the locator. */
export interface Citation extends ContainerNode<"citation", Inline> {
  key: string;
  work: CitedWork;
  /** A citation has this if its key is in the deck's `bibliography`. */
  kind?: CitationKind;
  locator?: CitationLocator;
  /** The work is listed in the references, but nothing is shown here, so there are no children. */
  isSuppressed?: true;
}

export interface IndexTerm extends BaseNode {
  type: "indexTerm";
  term: string;
  subterm?: string;
  /** This is the main place at which the term is explained. */
  isPrimary?: true;
}

export type Inline =
  | TextNode
  | InlineCode
  | Html
  | StyledText
  | LinkNode
  | Image
  | LineBreak
  | Problem
  | Formula
  | FootnoteReference
  | Abbreviation
  | Callout
  | Citation
  | IndexTerm;

export type Matter = "front" | "main" | "back";

export interface Section extends ContainerNode<"section", Block> {
  /** Levels count as in HTML, so `##` and legacy `*` are both 2. */
  level: number;
  title: Inline[];
  /** The title is a copy of the words of a heading among the children, as on the slides of another tool's deck. */
  isTitleInBody?: true;
  /** Holds the anchor. An untitled section has none unless the author gave it one. */
  id?: string;
  /** `[1, 2]` is the second subsection of the first section. */
  number: number[];
  notes: Note[];
  background?: string;
  /** Names the document that the section was included from. The section's ranges then refer to that file. */
  file?: string;
  /** Every section of a long document has this. Text between a marker and the next heading is an untitled section. */
  matter?: Matter;
  /**
   * A special section has no label. The first three are written as `.# Title`. The parser makes the other two: `references`
   * from the deck's `bibliography`, and `index` from the index terms. Each holds groups with the role of the same name.
   */
  special?: "abstract" | "preface" | "note" | "references" | "index";
  /** A part holds only its own opening text. Its chapters are the sections that follow it, up to the next part. */
  isPart?: true;
  /** The number that a long document shows: `2.1`, `A` or `A.1` in the back matter, and `II` for a part. */
  label?: string;
}

export type Note = ContainerNode<"note", Block>;
export type ParagraphNode = ContainerNode<"paragraph", Inline>;
export type Quote = ContainerNode<"quote", Block>;
export type Caption = ContainerNode<"caption", Inline>;

/**
 * Sets an image, table, listing or quotation apart from the text, together with its caption if it has one. The caption
 * is the last child. A figure may hold several things, and those among them that are figures are its subfigures.
 */
export interface Figure extends ContainerNode<"figure", Block | Image> {
  /** A long document shows this before the caption, which does not repeat it: `Figure 3`, `Table 2`, or `(a)`. */
  label?: string;
}

/** The value is the source of a diagram, the address of a QR code, or the words that a chart shows. */
export interface Diagram extends LiteralNode<"diagram"> {
  /** A Mermaid diagram has no kind. */
  kind?: "dot" | "chart" | "qr";
  chart?: Chart;
  /** Counts the steps in which the diagram appears. It is absent when there is only one. */
  steps?: number;
}

/** Represents a heading that starts no section, such as one inside a quotation. */
export interface Heading extends ContainerNode<"heading", Inline> {
  level: number;
  id?: string;
}

export interface ListNode extends ContainerNode<"list", ListItem> {
  /** Holds the number of the first item. A bulleted list has none. */
  start?: number;
  /** A tight list has no blank lines between its items. */
  tight: boolean;
  /** The items are counted in letters or Roman numerals, named as in HTML. `start` is a number all the same. */
  numbering?: "a" | "A" | "i" | "I";
  /** Holds the text around each item's number, for which `%` stands, as in `Step %:` or `%)`. Without it, that is `%.`. */
  markerFormat?: string;
}

export interface ListItem extends ContainerNode<"listItem", Block> {
  checked?: boolean;
}

export type DefinitionList = ContainerNode<"definitionList", DefinitionTerm | DefinitionDescription>;
export type DefinitionTerm = ContainerNode<"term", Inline>;

export interface DefinitionDescription extends ContainerNode<"definition", Inline> {
  /** These follow the children, which are then the text of the first paragraph, or empty. */
  blocks?: Block[];
}

/** The first row is the header row. */
export interface Table extends ContainerNode<"table", TableRow> {
  align: ("left" | "center" | "right" | null)[];
  /** The table was written without a header, so the cells of its first row are empty and that row is not shown. */
  isHeaderless?: true;
  /** Counts the rows at the end that are the footer. */
  footerRows?: number;
}
export type TableRow = ContainerNode<"tableRow", TableCell>;

export interface TableCell extends ContainerNode<"tableCell", Inline> {
  /** These follow the children, which are then the text of the first paragraph, or empty. */
  blocks?: Block[];
  /** Counts the columns that the cell spans. The row keeps an empty cell for each further one, which is not shown. */
  columnSpan?: number;
}

export interface TerminalText {
  text: string;
  /** Holds the CSS declarations for the text's ANSI style. It is empty for plain text. */
  style: string;
}

/** A terminal recording, as the screens that it shows. Its size is that of the part of the terminal that it uses. */
export interface TerminalCast {
  columns: number;
  rows: number;
  /** Lists every distinct line, starting with the empty one. */
  lines: TerminalText[][];
  /** Each frame has its time in seconds, and the rows that it changes, with the index of their new line. */
  frames: [time: number, changes: [row: number, line: number][]][];
}

export interface CodeLine {
  text: string;
  /** Lines are numbered as in the file or fence that they come from. */
  number: number;
  /** Lists the steps, counted from 0, in which this line is highlighted. */
  highlights?: number[];
  callouts?: number[];
  /** Holds the same text in pieces, if it comes from a terminal and has colours. */
  styled?: TerminalText[];
}

/** A file that a snippet depends on. */
export interface SnippetFile {
  /** The path starts at the content root. */
  path: string;
  /** Changes with the file's content, but not with the line ends of a text. */
  digest: string;
}

/** A file that a snippet gets beside it, wherever it runs. */
export interface Attachment extends SnippetFile {
  /** The relative path under which the program finds it. */
  name: string;
}

/** What makes a snippet the starter of an exercise. */
export interface Exercise {
  /** The imports in the text name files as the starter would. */
  tests: { name: string; text: string };
  hints: string[];
  /** This is as private as a note. `shown` has the lines that stand for those which the starter shows. */
  solution?: { path: string; program: string; shown: string };
}

export interface Code extends BaseNode {
  type: "code";
  lines: CodeLine[];
  /** The language is a file extension, or the first word after a fence. */
  language?: string;
  /** Names the file that the lines come from, as a path from the content root. */
  file?: string;
  numbers?: boolean;
  editable?: boolean;
  /** Counts the steps of the highlights. It is absent when there is only one. */
  steps?: number;
  /** Holds the whole text that the Run button runs, including lines that are not shown. */
  program?: string;
  /** Names the file that is the program's standard input when it is recorded. */
  input?: SnippetFile;
  attachments?: Attachment[];
  /** Names the folders whose packages the snippet may import, and the path at which a browser gets those. */
  packages?: { folders: string[]; archive: string };
  /** Is true when the recorded output is shown under the code. */
  showsOutput?: boolean;
  /** Holds the terminal recording of which the lines are a still frame. */
  cast?: TerminalCast;
  exercise?: Exercise;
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

/** What makes a list a poll. */
export interface Poll {
  /** This is a digest of the question and the options. */
  id: string;
  question: string;
  /** A quiz has the indexes of its right answers. In a talk they are as private as the notes. */
  answers?: number[];
}

/**
 * Groups blocks under a role: `columns`, `column`, `alert`, `aside`, `references`, `index`, or a plugin's own. A `morph`
 * or a `terminal` holds listings with a pause between each two. A slide of another tool's deck may have a
 * `slide-header`, a `slide-footer`, and `backgrounds`, which holds a figure for each picture behind its text.
 */
export interface Group extends ContainerNode<"group", Block> {
  role: string;
  /** This word is shown above the group, for example "Warning". */
  label?: string;
  /** These are the relative widths of a row of columns. A column beyond them has the width 1. */
  shares?: number[];
  /** A group with the role `poll` has this, and its last child is the list of options. */
  poll?: Poll;
}

export interface MarkerBlock extends BaseNode {
  type: "rule" | "pause" | "contents";
}

export type Block =
  | Section
  | ParagraphNode
  | Heading
  | Quote
  | ListNode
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
  /** Names the document that the footnote was included from. */
  file?: string;
}

export interface Author extends ContainerNode<"author", AuthorLine> {
  name: string;
}

export interface AuthorLine extends ContainerNode<"authorLine", Inline> {
  /** A contact line, such as a mail address, appears on the closing slide but not on the title slide. */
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
