// What is on a slide, as PowerPoint can hold it. Lengths are in slide units, of which a slide is 700 high.
import type { Colour } from "./palette.ts";

export interface Font {
  bold?: boolean;
  italic?: boolean;
  struck?: boolean;
  mono?: boolean;
  script?: "sub" | "sup";
  colour?: Colour;
  highlighted?: boolean;
  link?: string;
}

/** The text "\n" is a line break. */
export interface Run extends Font {
  text: string;
}

export interface Paragraph {
  runs: Run[];
  /** Of the type. */
  size: number;
  /** How many lists or quotations it is in. */
  depth: number;
  /** A character, or the first number of its list. */
  bullet?: string | number;
  align?: "center" | "right";
  /** No space before it. */
  close?: boolean;
}

export interface Bitmap {
  bytes: Uint8Array;
  extension: string;
  width: number;
  height: number;
}

export type Piece =
  | { kind: "text" | "code"; paragraphs: Paragraph[] }
  | { kind: "table"; rows: Paragraph[][][] }
  | { kind: "picture"; bitmap: Bitmap; alt: string; width: number; height: number }
  | { kind: "columns"; columns: Piece[][] };

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Placed {
  piece: Exclude<Piece, { kind: "columns" }>;
  box: Box;
  /** Of the type. */
  scale: number;
}
