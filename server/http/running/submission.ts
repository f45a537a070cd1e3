import type { Snippet } from "../../snippets/snippet.ts";

/** What a client asks to have run. None of it has been checked. */
export interface RunSubmission extends Omit<Snippet, "attachments" | "exercise"> {
  /** Maps the names of the attachments that the client expects to their paths. */
  with?: Record<string, unknown>;
  /** Asks for the tests of this exercise to be run against the program. */
  check?: { exercise: unknown; token: unknown };
  race?: boolean;
  /** The path of the document from the content root. */
  document?: string;
}

const statuses = { forbidden: 403, invalid: 400, busy: 429, unavailable: 503 };

/** A run was not started. The message says why, and is meant for the client. */
export class RunRefusedError extends Error {
  readonly reason: keyof typeof statuses;
  readonly statusCode: number;
  readonly retryAfterSeconds: number | undefined;

  constructor(reason: RunRefusedError["reason"], message: string, retryAfterSeconds?: number) {
    super(message);
    this.reason = reason;
    this.statusCode = statuses[reason];
    this.retryAfterSeconds = retryAfterSeconds;
  }
}
