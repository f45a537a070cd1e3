import { escapeControlCharacters } from "../util/control-characters.ts";

const QUIET_MS = 300;
const REDRAW_MS = 80;

/** One line on the terminal that says how far long work has come. It shows nothing in a log or for quick work. */
export class Progress {
  private readonly total: number;
  private done = 0;
  private nextDraw = performance.now() + QUIET_MS;
  private isDrawn = false;

  constructor(total: number) {
    this.total = total;
  }

  /** Call it as each item starts. */
  step(label: string): void {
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
