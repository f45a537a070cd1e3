import { createHash } from "node:crypto";
import type { FastifyRequest } from "fastify";
import type { RunLimiter } from "../http/deployment.ts";
import { observeEnd } from "../http/running/observe-end.ts";
import { RunRefusedError, type RunSubmission } from "../http/running/submission.ts";
import type { Run } from "../sandbox/types.ts";
import type { Valkey } from "./cluster/valkey.ts";
import { networkOf, RateCounter } from "./rate-counter.ts";
import type { Accounting } from "./request-log.ts";

interface UserRunLimiterOptions extends Accounting {
  runsPerMinute?: number;
  /** With Valkey, the count of runs in a minute is shared between servers. */
  valkey?: Valkey;
}

const MAX_CONCURRENT_RUNS = 2;

/** Limits how much each user may run, at once and in a minute, and logs who ran what. */
export class UserRunLimiter implements RunLimiter {
  private readonly options: UserRunLimiterOptions;
  private readonly counter: RateCounter;
  private readonly activeByUser = new Map<string, number>();

  constructor(options: UserRunLimiterOptions) {
    this.options = options;
    this.counter = new RateCounter("runs", options.valkey);
  }

  get activeRuns(): number {
    return [...this.activeByUser.values()].reduce((sum, count) => sum + count, 0);
  }

  async run(request: FastifyRequest, submission: RunSubmission, start: () => Promise<Run>): Promise<Run> {
    const { authenticator, proxies, metrics, logger, inFlight } = this.options;
    const user = authenticator.userOf(request.raw)?.name ?? networkOf(proxies.clientAddressOf(request.raw));
    const { program } = submission;
    const [document, file, language] = [submission.document, submission.file, submission.language].map((text) =>
      text?.slice(0, 300),
    );
    const sha256 = createHash("sha256").update(program).digest("hex");
    const fields = { requestId: request.id, user, document, file, language, sha256 };
    const endInFlight = inFlight.begin();
    this.addActive(user, 1);
    const onEnd = (outcome: string, more: object = {}) => {
      endInFlight();
      this.addActive(user, -1);
      metrics.runs.inc({ outcome });
      logger.info("run ended", { ...fields, outcome, ...more });
    };
    try {
      await this.checkLimits(user);
      const run = await start();
      logger.info("run", { ...fields, bytes: Buffer.byteLength(program) });
      return observeEnd(run, (end) =>
        onEnd(end?.outcome ?? "killed", { status: end?.status, limit: end?.limit, ms: end?.milliseconds }),
      );
    } catch (error) {
      onEnd(error instanceof RunRefusedError ? error.reason : "unavailable");
      throw error;
    }
  }

  private addActive(user: string, change: number): void {
    const count = (this.activeByUser.get(user) ?? 0) + change;
    if (count > 0) this.activeByUser.set(user, count);
    else this.activeByUser.delete(user);
  }

  private async checkLimits(user: string): Promise<void> {
    const { inFlight, runsPerMinute = 20 } = this.options;
    if (inFlight.isDraining) throw new RunRefusedError("busy", "This server is stopping. Try again.", 1);
    if ((this.activeByUser.get(user) ?? 0) > MAX_CONCURRENT_RUNS) {
      throw new RunRefusedError("busy", `You have ${MAX_CONCURRENT_RUNS} programs running. End one first.`, 5);
    }
    const { count, secondsLeft } = await this.counter.add(user);
    if (count <= runsPerMinute) return;
    throw new RunRefusedError(
      "busy",
      `The limit is ${runsPerMinute} runs a minute. Try again in ${secondsLeft} s.`,
      secondsLeft,
    );
  }
}
