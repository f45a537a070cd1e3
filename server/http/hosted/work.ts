import { EventEmitter, once } from "node:events";

/** The requests and runs that are under way, so that a server that is told to stop can finish them first. */
export class Work extends EventEmitter<{ draining: []; idle: [] }> {
  isDraining = false;
  private count = 0;

  /** Call what it gives at the end, once. */
  begin(): () => void {
    this.count++;
    return () => {
      if (--this.count === 0) this.emit("idle");
    };
  }

  async drain(mostSeconds: number): Promise<void> {
    this.isDraining = true;
    this.emit("draining");
    if (this.count > 0) await once(this, "idle", { signal: AbortSignal.timeout(mostSeconds * 1000) }).catch(() => {});
  }
}
