import type { SnippetChange } from "../../../server/protocol/snippet.ts";

const BATCH_MS = 40;
const MAX_BATCH_LENGTH = 16_000;

/** Sends changes in order, and merges bursts of output, because each message goes to every follower. */
export class OutputBatcher {
  private readonly send: (change: SnippetChange) => void;
  private pending: (SnippetChange & { kind: "output" }) | undefined;
  private timer: number | undefined;

  constructor(send: (change: SnippetChange) => void) {
    this.send = send;
  }

  add(change: SnippetChange): void {
    if (
      change.kind === "output" &&
      this.pending?.stream === change.stream &&
      this.pending.text.length < MAX_BATCH_LENGTH
    ) {
      this.pending.text += change.text;
      return;
    }
    this.flush();
    if (change.kind === "output") {
      this.pending = { ...change };
      this.timer = setTimeout(() => this.flush(), BATCH_MS);
    } else {
      this.send(change);
    }
  }

  private flush(): void {
    clearTimeout(this.timer);
    if (this.pending) this.send(this.pending);
    this.pending = undefined;
  }
}
