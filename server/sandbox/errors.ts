import type { RunOutcome } from "../protocol/run.ts";

export class QueueFullError extends Error {
  readonly retryAfterSeconds: number;

  constructor(retryAfterSeconds: number) {
    super(`Too many programs are waiting to run. Try again in ${retryAfterSeconds} s.`);
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** An error in the options or the languages file. Its message is one line for the operator. */
export class SandboxOptionsError extends Error {}

/** Says why a program will not be run. It becomes the run's `end` event. */
export class CannotRunError extends Error {
  readonly outcome: Extract<RunOutcome, "invalid" | "unavailable">;

  constructor(outcome: CannotRunError["outcome"], message: string) {
    super(message);
    this.outcome = outcome;
  }
}
