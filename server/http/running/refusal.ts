import type { Snippet } from "../../library/snippets.ts";

/** What a client asks to have run. None of it has been checked. */
export interface Submission extends Snippet {
  race?: boolean;
  /** The path of the document from the content root. */
  document?: string;
}

const statuses = { forbidden: 403, invalid: 400, busy: 429, unavailable: 503 };

/** Why a run was not started. The message is for the client. */
export class RunRefused extends Error {
  readonly reason: keyof typeof statuses;
  readonly statusCode: number;
  readonly retryAfterSeconds: number | undefined;

  constructor(reason: RunRefused["reason"], message: string, retryAfterSeconds?: number) {
    super(message);
    this.reason = reason;
    this.statusCode = statuses[reason];
    this.retryAfterSeconds = retryAfterSeconds;
  }
}
