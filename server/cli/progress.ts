import { escapeControlCharacters } from "../util/control-characters.ts";

const FIRST_DRAW_MS = 300;
const REDRAW_MS = 80;

/** Shows how far a long task has come, on one line of the terminal. It shows nothing in a log or for a quick task. */
export class Progress {
  private readonly total: number;
  private done = 0;
  private nextDraw = performance.now() + FIRST_DRAW_MS;
  private isDrawn = false;

  constructor(total: number) {
    this.total = total;
  }

  /** Call it as each item starts. */
  advance(label: string): void {
    this.done++;
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    const line = `${this.done}/${this.total} ${escapeControlCharacters(label)}`;
    process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
    this.isDrawn = true;
  }

  /** Call it before printing anything else, and at the end. */
  clear(): void {
    if (this.isDrawn) process.stderr.write("\r\x1b[K");
    this.isDrawn = false;
  }
}
