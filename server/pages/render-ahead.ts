import { setTimeout as delay } from "node:timers/promises";

export interface RenderAheadOptions {
  /** No other job is running or waiting. */
  isIdle(): boolean;
  /** The cache can take more pages without losing those that someone has asked for. */
  hasRoom(): boolean;
  /** Never rejects. */
  render(path: string): Promise<unknown>;
}

/** The listing's own files, and a click that comes at once, go first. */
const PAUSE_MS = 50;
/** A listing that is asked for all the time has its documents checked only this often. */
const REPEAT_AFTER_MS = 10_000;

/** Renders the documents of the latest listing, one at a time while the server is idle, so that a click finds its page. */
export class RenderAhead {
  private readonly options: RenderAheadOptions;
  private readonly offeredAt = new WeakMap<readonly string[], number>();
  private waiting: string[] = [];
  private isRunning = false;

  constructor(options: RenderAheadOptions) {
    this.options = options;
  }

  /** These documents take the place of any that are still waiting. */
  offer(paths: readonly string[]): void {
    const now = performance.now();
    if (now - (this.offeredAt.get(paths) ?? -Infinity) < REPEAT_AFTER_MS) return;
    this.offeredAt.set(paths, now);
    this.waiting = [...paths];
    if (!this.isRunning) void this.run();
  }

  stop(): void {
    this.waiting = [];
  }

  private async run(): Promise<void> {
    const { isIdle, hasRoom, render } = this.options;
    this.isRunning = true;
    while (this.waiting.length > 0 && hasRoom()) {
      await delay(PAUSE_MS, undefined, { ref: false });
      while (this.waiting.length > 0 && isIdle() && hasRoom()) await render(this.waiting.shift() ?? "");
    }
    this.isRunning = false;
  }
}
