import { availableParallelism } from "node:os";
import type { FastifyRequest } from "fastify";
import type { Run } from "../../sandbox/types.ts";
import type { Authenticator, RunLimiter } from "../deployment.ts";
import { observeEnd } from "../running/observe-end.ts";
import { RunRefusedError, type RunSubmission } from "../running/submission.ts";

/** This is half of the sandbox's slots, so the presenter never waits behind the audience. */
export const MAX_VIEWER_RUNS = Math.max(2, availableParallelism());
const MAX_VIEWER_SECONDS = 30;
const RETRY_AFTER_SECONDS = 3;

/** Limits how many programs the viewers of a laptop run at once, and for how long. */
export class ViewerRunLimiter implements RunLimiter {
  private readonly authenticator: Authenticator;
  private active = 0;

  constructor(authenticator: Authenticator) {
    this.authenticator = authenticator;
  }

  async run(request: FastifyRequest, _submission: RunSubmission, start: () => Promise<Run>): Promise<Run> {
    if (this.authenticator.roleOf(request.raw) === "presenter") return start();
    if (this.active >= MAX_VIEWER_RUNS) {
      throw new RunRefusedError(
        "busy",
        "Too many viewers are running code. Try again in a moment.",
        RETRY_AFTER_SECONDS,
      );
    }
    this.active++;
    const run = await start().catch((error: unknown) => {
      this.active--;
      throw error;
    });
    let isOverdue = false;
    const timer = setTimeout(() => {
      isOverdue = true;
      run.kill();
    }, MAX_VIEWER_SECONDS * 1000).unref();
    return observeEnd(run, (end) => {
      clearTimeout(timer);
      this.active--;
      const message = `stopped at the time limit of ${MAX_VIEWER_SECONDS} s`;
      if (isOverdue && end?.outcome === "killed") Object.assign(end, { outcome: "limit", limit: "time", message });
    });
  }
}
