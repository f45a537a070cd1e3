import type { SnippetChange } from "./snippet.ts";

const BATCH_MS = 40;
const MAX_BATCH_LENGTH = 16_000;
/** When streams alternate more often than this within a batch, the rest of the batch is grouped by stream. */
const MAX_PIECES = 8;

/** Sends changes in order, and merges bursts of output, because thousands of small messages freeze a page. */
export class OutputBatcher {
  private readonly send: (change: SnippetChange) => void;
  private readonly pending: (SnippetChange & { kind: "output" })[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(send: (change: SnippetChange) => void) {
    this.send = send;
  }

  add(change: SnippetChange): void {
    if (change.kind !== "output") {
      this.flush();
      this.send(change);
      return;
    }
    const { pending } = this;
    const piece = pending
      .slice(pending.length < MAX_PIECES ? -1 : 0)
      .findLast(({ stream }) => stream === change.stream);
    if (pending.length === 0) this.timer = setTimeout(() => this.flush(), BATCH_MS);
    if (piece) piece.text += change.text;
    else pending.push({ ...change });
    if ((piece ?? change).text.length >= MAX_BATCH_LENGTH) this.flush();
  }

  flush(): void {
    clearTimeout(this.timer);
    for (const piece of this.pending.splice(0)) this.send(piece);
  }
}
