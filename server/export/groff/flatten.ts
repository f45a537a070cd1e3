import { describeMedia, type Font, type ProseBlock, type ProseList, type Span } from "../prose/model.ts";

const lineBreak: Span = { type: "break" };

function toRoman(number: number): string {
  const digits = Object.entries({
    m: 1000,
    cm: 900,
    d: 500,
    cd: 400,
    c: 100,
    xc: 90,
    l: 50,
    xl: 40,
    x: 10,
    ix: 9,
    v: 5,
    iv: 4,
    i: 1,
  });
  const [letters = "", value = 0] = digits.find(([, size]) => size <= number) ?? [];
  return value ? letters + toRoman(number - value) : "";
}

function toLetters(number: number): string {
  return number > 0 ? toLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26)) : "";
}

/** Returns the mark before an item, such as `b)`. */
export function markerOf({ start, numbering, markerFormat = "%." }: ProseList, index: number): string {
  if (start === undefined) return "•";
  const number = start + index;
  const text =
    !numbering || number < 1 || number > 3999
      ? String(number)
      : /a/i.test(numbering)
        ? toLetters(number)
        : toRoman(number);
  return markerFormat.replace("%", numbering === "A" || numbering === "I" ? text.toUpperCase() : text);
}

function blockSpans(block: ProseBlock): Span[] {
  const text = (value: string, font: Font = {}): Span => ({ type: "text", text: value, font, range: block.range });
  switch (block.type) {
    case "paragraph":
    case "heading":
    case "formula":
      return block.spans;
    case "code":
      return block.lines.flatMap((line) => [
        text(line.text.replaceAll(" ", "\u00a0") || "\u00a0", { mono: true }),
        lineBreak,
      ]);
    case "list":
      return block.items.flatMap(({ blocks }, index) => [
        text(`${markerOf(block, index)} `),
        ...flattenBlocks(blocks),
        lineBreak,
      ]);
    case "definitions":
      return block.items.flatMap(({ term, blocks }) => [...term, text(": "), ...flattenBlocks(blocks), lineBreak]);
    case "table":
      return [...block.head, ...block.body, ...block.foot].flatMap((cells) => [
        ...cells.flatMap(({ blocks }, index) => [text(index > 0 ? " | " : ""), ...flattenBlocks(blocks)]),
        lineBreak,
      ]);
    case "figure":
      return [...flattenBlocks(block.blocks), lineBreak, text(block.label ? `${block.label}: ` : ""), ...block.caption];
    case "media":
      return [text(`[${describeMedia(block)}] `, { italic: true }), text(block.url, { mono: true })];
    case "quote":
    case "aside":
    case "references":
      return [text(block.label ? `${block.label}: ` : "", { bold: true }), ...flattenBlocks(block.blocks)];
    default:
      return [];
  }
}

/** Turns blocks into lines of text, for a table's cell or a footnote, where mm's lists and displays do not work. */
export function flattenBlocks(blocks: readonly ProseBlock[]): Span[] {
  return blocks.flatMap((block, index) => (index > 0 ? [lineBreak, ...blockSpans(block)] : blockSpans(block)));
}
