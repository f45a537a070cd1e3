// These types describe a slide's content as PowerPoint can hold it. Lengths are in slide units, and a slide is 700
// high.
import type { Orientation } from "../../util/exif.ts";
import type { ColorName } from "./palette.ts";

export interface RunFont {
  bold?: boolean;
  italic?: boolean;
  struck?: boolean;
  mono?: boolean;
  script?: "sub" | "sup";
  color?: ColorName;
  highlight?: ColorName;
  /** The run is in the font of headings. */
  heading?: boolean;
  link?: string;
}

/** A stretch of text in one font. The text "\n" is a line break. */
export interface TextRun extends RunFont {
  text: string;
}

export interface TextParagraph {
  runs: TextRun[];
  /** The font size. */
  size: number;
  /** How many lists or quotations contain the paragraph. */
  depth: number;
  /** The bullet character, or the first number of the paragraph's list. */
  bullet?: string | number;
  /** Holds the `type` of a list that is counted in letters or Roman numerals. */
  numbering?: string;
  align?: "center" | "right";
  /** The direction of the text, where it is not simply the document's. */
  dir?: string;
  /** Whether to leave out the space before the paragraph. */
  close?: boolean;
  /** The colour behind a row of a diff. */
  tint?: ColorName;
}

export interface Bitmap {
  /** Reads the picture's bytes, which is put off until the package is written. */
  read(): Iterable<Uint8Array>;
  extension: string;
  /** This is absent for a picture that is stored upright. */
  orientation?: Orientation;
  /** The width and height are those of the picture when it is upright. */
  width: number;
  height: number;
}

export interface CodeItem {
  kind: "code";
  paragraphs: TextParagraph[];
  fill: ColorName;
}

export interface PictureItem {
  kind: "picture";
  bitmap: Bitmap;
  alt: string;
  width: number;
  height: number;
  /** The share of the text's width, or of its column, that the picture takes in place of its own width. */
  widthShare?: number;
  /** A diagram grows with the text around it. Any other picture keeps its size. */
  grows?: boolean;
}

export type SlideItem =
  | { kind: "text"; paragraphs: TextParagraph[] }
  | CodeItem
  | PictureItem
  | { kind: "table"; rows: TextParagraph[][][] }
  | { kind: "columns"; columns: SlideItem[][]; shares: number[] };

export interface ShapeBox {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PlacedItem {
  item: Exclude<SlideItem, { kind: "columns" }>;
  box: ShapeBox;
  /** The factor by which the font size is scaled. */
  scale: number;
}
