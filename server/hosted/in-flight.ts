import { EventEmitter, once } from "node:events";

/** Counts the requests and runs that are under way, so that a server that is told to stop can finish them first. */
export class InFlightRequests {
  isDraining = false;
  private readonly events = new EventEmitter<{ idle: [] }>();
  private count = 0;

  /** Counts one more, and returns the function to call once when it has ended. */
  begin(): () => void {
    this.count++;
    return () => {
      if (--this.count === 0) this.events.emit("idle");
    };
  }

  async drain(maxSeconds: number): Promise<void> {
    this.isDraining = true;
    if (this.count === 0) return;
    await once(this.events, "idle", { signal: AbortSignal.timeout(maxSeconds * 1000) }).catch(() => {});
  }
}
