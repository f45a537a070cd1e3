/** This is several times what ordinary text takes, so that a long document is not refused on a slow machine. */
const MS_PER_CHARACTER = 0.003;
/** A job that gets little of the processor, as when it waits for a disk, may take this many times longer at most. */
const MAX_STRETCH = 10;

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Decides when a job is given up. A job earns more time with each character that it gets through. Time in which the
 * process did not run is not counted, so that a busy laptop does not refuse a good talk.
 */
export class Deadline {
  private readonly allowedMs: number;
  private readonly startedAt = performance.now();
  private readonly processorMsAtStart = processorMs();

  constructor(allowedMs: number) {
    this.allowedMs = allowedMs;
  }

  get elapsedMs(): number {
    return performance.now() - this.startedAt;
  }

  get error(): Error {
    return new Error(
      `Reading it passed the time limit of ${this.allowedMs / 1000} s. Look for a long run of unmatched *, _ or [, ` +
        "or for a huge table, diagram or pattern.",
    );
  }

  hasPassed(characters: number): boolean {
    const usedMs = Math.max(processorMs() - this.processorMsAtStart, this.elapsedMs / MAX_STRETCH);
    return Math.min(this.elapsedMs, usedMs) > this.allowedMs + characters * MS_PER_CHARACTER;
  }
}
