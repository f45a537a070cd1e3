import { escapeControlCharacters } from "../util/control-characters.ts";

const FIRST_DRAW_MS = 300;
const REDRAW_MS = 80;
const BAR_WIDTH = 24;

/** The last line of a terminal, which can be written over. */
class StatusLine {
  private isDrawn = false;

  /** Call it before printing anything else, and at the end. */
  clear(): void {
    if (this.isDrawn) process.stderr.write("\r\x1b[K");
    this.isDrawn = false;
  }

  protected draw(line: string): void {
    process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
    this.isDrawn = true;
  }
}

/** Shows a task of minutes as a bar. A log gets one line, so that its reader knows what the wait is for. */
export class ProgressBar extends StatusLine {
  private readonly label: string;
  private isLogged = false;

  constructor(label: string) {
    super();
    this.label = label;
  }

  show(done: number): void {
    const bar = "█".repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    if (process.stderr.isTTY) this.draw(`${this.label} ${bar} ${Math.floor(100 * done)}%`);
    else if (!this.isLogged) console.error(this.label);
    this.isLogged = true;
  }
}

/** Shows how far a long task has come, on one line of the terminal. It shows nothing in a log or for a quick task. */
export class Progress extends StatusLine {
  private readonly total: number;
  private done = 0;
  private nextDraw = performance.now() + FIRST_DRAW_MS;

  constructor(total: number) {
    super();
    this.total = total;
  }

  /** Call it as each item starts. */
  advance(label: string): void {
    this.done++;
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    this.draw(`${this.done}/${this.total} ${escapeControlCharacters(label)}`);
  }
}
