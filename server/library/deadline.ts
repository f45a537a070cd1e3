/** Several times what ordinary text takes, so that a long document is not refused on a slow machine. */
const MS_PER_CHARACTER = 0.003;
/** However little of the processor a job gets, as when it waits for a disk. */
const MOST_STRETCH = 10;

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * When a job is given up. It earns time by the text that it gets through. Time in which the process did not run is not
 * counted, so that a busy laptop does not refuse a good talk.
 */
export class Deadline {
  private readonly allowedMs: number;
  private readonly started = performance.now();
  private readonly processorAtStart = processorMs();

  constructor(allowedMs: number) {
    this.allowedMs = allowedMs;
  }

  get elapsedMs(): number {
    return performance.now() - this.started;
  }

  get error(): Error {
    return new Error(
      `Reading it passed the time limit of ${this.allowedMs / 1000} s. Look for a long run of unmatched *, _ or [, ` +
        "or for a huge table, diagram or pattern.",
    );
  }

  hasPassed(characters: number): boolean {
    const counted = Math.min(
      this.elapsedMs,
      Math.max(processorMs() - this.processorAtStart, this.elapsedMs / MOST_STRETCH),
    );
    return counted > this.allowedMs + characters * MS_PER_CHARACTER;
  }
}
