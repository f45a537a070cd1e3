export { CannotRunError } from "../protocol/cannot-run.ts";

export class QueueFullError extends Error {
  readonly retryAfterSeconds: number;

  constructor(retryAfterSeconds: number) {
    super(`Too many programs are waiting to run. Try again in ${retryAfterSeconds} s.`);
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** An error in the options or the languages file. Its message is one line for the operator. */
export class SandboxOptionsError extends Error {}
