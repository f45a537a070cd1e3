import type { SnippetChange } from "../../../server/protocol/snippet.ts";

const GATHERING_MS = 40;
const LONGEST_TEXT = 16_000;

/** Passes changes on in order, and joins bursts of output, since each change goes to every follower. */
export class Outbox {
  private readonly send: (change: SnippetChange) => void;
  private held: (SnippetChange & { kind: "output" }) | undefined;
  private timer: number | undefined;

  constructor(send: (change: SnippetChange) => void) {
    this.send = send;
  }

  add(change: SnippetChange): void {
    if (change.kind === "output" && this.held?.stream === change.stream && this.held.text.length < LONGEST_TEXT) {
      this.held.text += change.text;
      return;
    }
    this.flush();
    if (change.kind === "output") {
      this.held = { ...change };
      this.timer = setTimeout(() => this.flush(), GATHERING_MS);
    } else {
      this.send(change);
    }
  }

  private flush(): void {
    clearTimeout(this.timer);
    if (this.held) this.send(this.held);
    this.held = undefined;
  }
}
