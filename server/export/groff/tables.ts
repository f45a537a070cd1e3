import type { ProseCell, ProseTable } from "../prose/model.ts";
import { type GroffContext, LINE_WIDTH } from "./context.ts";
import { flattenBlocks } from "./flatten.ts";
import { defer, fillWords } from "./text.ts";
import { type GroffWord, readWords, wordsSource, wordWidth } from "./words.ts";

interface Cell {
  column: number;
  span: number;
  words: GroffWord[];
  /** The width of its longest line, if no line is broken. */
  width: number;
}

/** The ens between two columns. */
const GAP = 2;
/** These are tried in turn. Each has a size of type in points, and the ens above which a column's words are broken. */
const fits = [
  { size: 10, longWord: 22 },
  { size: 8.5, longWord: 22 },
  { size: 8.5, longWord: 14 },
  { size: 7, longWord: 11 },
];
/** The size of the text, in whose ens the room for a table is given. */
const TEXT_SIZE = 11;
/** tbl cannot divide a row between pages. */
const MAX_ROW_LINES = 36;

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const largest = (numbers: number[]) => numbers.reduce((most, number) => Math.max(most, number), 0);

function lineWidths(words: GroffWord[]): number[] {
  const widths = [0];
  for (const word of words) widths.push((widths.pop() ?? 0) + wordWidth(word) + 1, ...(word.endsLine ? [0] : []));
  return widths.map((width) => Math.max(0, width - 1));
}

function readRow(cells: ProseCell[], bold: boolean, context: GroffContext): Cell[] {
  let next = 0;
  return cells.map(({ blocks, columnSpan: span }) => {
    const words = readWords(flattenBlocks(blocks, context), context, { bold });
    next += span;
    return { column: next - span, span, words, width: largest(lineWidths(words)) };
  });
}

/** Shares the room between the columns as a browser does. Returns undefined if it is not enough. */
function chooseWidths(cells: Cell[], count: number, room: number, longWord: number): number[] | undefined {
  const measure = (size: (cell: Cell) => number) => {
    const widths = Array.from({ length: count }, () => 1);
    for (const cell of cells)
      for (let column = cell.column; column < cell.column + cell.span; column++)
        widths[column] = Math.max(widths[column] ?? 1, Math.ceil(size(cell) / cell.span));
    return widths;
  };
  const wanted = measure(({ width }) => width);
  if (sum(wanted) <= room) return wanted;
  const least = measure(({ words }) => Math.min(longWord, largest(words.map(wordWidth))));
  if (sum(least) > room) return undefined;
  const share = (room - sum(least)) / (sum(wanted) - sum(least));
  return least.map((width, column) => Math.floor(width + ((wanted[column] ?? 0) - width) * share));
}

function chooseLayout(cells: Cell[], count: number, width: number) {
  // tbl shares out the width of a cell that spans columns in its own way, which may take more room.
  const share = cells.some(({ span }) => span > 1) ? 0.88 : 1;
  for (const { size, longWord } of fits) {
    const room = Math.floor((width * TEXT_SIZE) / size) - 1;
    const widths = chooseWidths(cells, count, Math.floor(room * share) - GAP * (count - 1), longWord);
    if (widths) return { size, widths, lineWidth: LINE_WIDTH - width + room + 1 };
  }
  return undefined;
}

/** Writes each row as a paragraph, in which each cell has a line that starts with its column's heading. */
function recordLines(rows: Cell[][], hasHeader: boolean, context: GroffContext): string[] {
  const header = hasHeader && rows.length > 1 ? rows[0] : undefined;
  const fill = (words: GroffWord[]) => fillWords(words, context.width - 1, () => []);
  const cellLines = ({ column, words }: Cell) => [
    ...fill(header?.find((cell) => cell.column === column)?.words ?? []),
    ...fill(words),
    ".br",
  ];
  return rows.slice(header ? 1 : 0).flatMap((cells) => [".P", ...cells.flatMap(cellLines)]);
}

export function tableLines(table: ProseTable, context: GroffContext): string[] {
  const { align, head, body, foot, range } = table;
  const rows = [...head, ...body, ...foot].map((cells) => readRow(cells, head.includes(cells), context));
  for (const word of rows.flat().flatMap(({ words }) => words)) defer(word, context);
  const { size, widths, lineWidth } = chooseLayout(rows.flat(), align.length, context.width) ?? {};
  const roomOf = ({ column, span }: Cell) => sum(widths?.slice(column, column + span) ?? []) + GAP * (span - 1);
  const heightOf = (cell: Cell) => sum(lineWidths(cell.words).map((width) => Math.ceil(width / roomOf(cell))));
  const tallest = (cells: Cell[] = []) => largest(cells.map(heightOf));
  if (!widths || tallest(rows.flat()) + (head.length > 0 ? tallest(rows[0]) : 0) > MAX_ROW_LINES) {
    context.prose.warn(
      range,
      `The table is too ${widths ? "tall" : "wide"} for a page, so each row is written as a paragraph.`,
    );
    return recordLines(rows, head.length > 0, context);
  }
  const isBlock = (cell: Cell) => heightOf(cell) > 1;
  const hasBlocks = rows.flat().some(isBlock);
  const formatOf = ({ column, span }: Cell) => {
    const width = hasBlocks && span === 1 ? `w(${widths[column]}n)` : "";
    return `${align[column]?.[0]}${width}${column + span < align.length ? GAP : ""}${" s".repeat(span - 1)}`;
  };
  const formats = rows.map((cells) => cells.map(formatOf).join(" "));
  while (formats.length > 1 && formats.at(-1) === formats.at(-2)) formats.pop();
  const cellSource = (cell: Cell) => {
    if (!isBlock(cell)) return `\\&${wordsSource(cell.words, Infinity)}`;
    return ["T{", `.ll ${roomOf(cell)}n`, ...fillWords(cell.words, roomOf(cell), () => []), "T}"].join("\n");
  };
  const isRepeated = head.length > 0 && rows.length > 1;
  const lines = rows.flatMap((cells, index) => [
    ...(index > 0 && index === head.length + body.length ? ["_"] : []),
    ...(index > head.length && hasBlocks ? [".sp .3"] : []),
    cells.map(cellSource).join("\t"),
    ...(index === 0 && isRepeated ? ["_", ".TH"] : []),
  ]);
  return [
    `.Table ${size} ${lineWidth}`,
    isRepeated ? ".TS H" : ".TS",
    "center;",
    `${formats.join("\n")}.`,
    "_",
    ...lines,
    "_",
    ".TE",
    ".EndTable",
  ];
}
