import type { RunOutcome } from "./run.ts";

/** Says why a program will not be run. It becomes the run's `end` event. */
export class CannotRunError extends Error {
  readonly outcome: Extract<RunOutcome, "invalid" | "unavailable">;

  constructor(outcome: CannotRunError["outcome"], message: string) {
    super(message);
    this.outcome = outcome;
  }
}
