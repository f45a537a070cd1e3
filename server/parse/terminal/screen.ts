import type { IBufferCell, Terminal } from "@xterm/headless";
import type { Color, DecorationType } from "ansi-sequence-parser";
import type { TerminalText } from "../../deck/nodes.ts";
import { ansiStyleToCss } from "../../protocol/terminal-style.ts";

const decorationTests: [DecorationType, (cell: IBufferCell) => number][] = [
  ["bold", (cell) => cell.isBold()],
  ["dim", (cell) => cell.isDim()],
  ["italic", (cell) => cell.isItalic()],
  ["underline", (cell) => cell.isUnderline()],
  ["reverse", (cell) => cell.isInverse()],
  ["strikethrough", (cell) => cell.isStrikethrough()],
  ["hidden", (cell) => cell.isInvisible()],
];

function toColor(value: number, isRgb: boolean, isPalette: boolean): Color | null {
  if (isRgb) return { type: "rgb", rgb: [value >> 16, (value >> 8) & 255, value & 255] };
  return isPalette ? { type: "table", index: value } : null;
}

/** Reads the rows of an emulator's screen as styled text. */
export class ScreenReader {
  private readonly terminal: Terminal;
  private readonly styles = new Map<string, string>();

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  /** Returns a row without its trailing blanks. A cursor in the given column is drawn as a reversed cell. */
  readRow(row: number, cursorColumn?: number): TerminalText[] {
    const buffer = this.terminal.buffer.active;
    const [line, cell] = [buffer.getLine(buffer.baseY + row), buffer.getNullCell()];
    const pieces: TerminalText[] = [];
    for (let column = 0; column < this.terminal.cols && line?.getCell(column, cell); column++) {
      // The second half of a wide character has no width.
      if (cell.getWidth() === 0) continue;
      const [text, style] = [cell.getChars() || " ", this.styleOf(cell, column === cursorColumn)];
      const last = pieces.at(-1);
      if (last?.style === style) last.text += text;
      else pieces.push({ text, style });
    }
    const last = pieces.at(-1);
    if (last && !last.style.includes("background")) last.text = last.text.trimEnd();
    return pieces.filter(({ text }) => text);
  }

  private styleOf(cell: IBufferCell, isCursor: boolean): string {
    if (cell.isAttributeDefault() && !isCursor) return "";
    const flags = decorationTests.reduce((bits, [, test]) => bits * 2 + (test(cell) ? 1 : 0), Number(isCursor));
    const key = `${cell.getFgColorMode() + cell.getFgColor()} ${cell.getBgColorMode() + cell.getBgColor()} ${flags}`;
    let style = this.styles.get(key);
    if (style === undefined) {
      const decorations = new Set(decorationTests.flatMap(([name, test]) => (test(cell) ? name : [])));
      if (isCursor && !decorations.delete("reverse")) decorations.add("reverse");
      const foreground = toColor(cell.getFgColor(), cell.isFgRGB(), cell.isFgPalette());
      const background = toColor(cell.getBgColor(), cell.isBgRGB(), cell.isBgPalette());
      style = ansiStyleToCss({ foreground, background, decorations });
      this.styles.set(key, style);
    }
    return style;
  }
}
