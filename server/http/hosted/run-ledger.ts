import { createHash } from "node:crypto";
import type { FastifyRequest } from "fastify";
import { LRUCache } from "lru-cache";
import type { Run } from "../../sandbox/index.ts";
import { RunRefused, type Submission } from "../running/refusal.ts";
import type { Hosting } from "./hosting.ts";

const MOST_AT_ONCE = 2;
const WINDOW_SECONDS = 60;

/** One machine has a whole /64 of IPv6 addresses to choose from. */
function networkOf(address: string): string {
  if (!address.includes(":")) return address;
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  return [...head, ...Array(Math.max(0, 8 - head.length - tail.length)).fill("0"), ...tail].slice(0, 4).join(":");
}

/** Holds each user to their limits, and writes down who ran what. */
export class RunLedger {
  private readonly hosting: Hosting;
  private readonly started = new LRUCache<string, { count: number }>({ max: 100_000, ttl: WINDOW_SECONDS * 1000 });
  private readonly running = new Map<string, number>();

  constructor(hosting: Hosting) {
    this.hosting = hosting;
  }

  get active(): number {
    return [...this.running.values()].reduce((sum, count) => sum + count, 0);
  }

  /** Throws `RunRefused`, as `start` may. */
  async account(request: FastifyRequest, submission: Submission, start: () => Promise<Run>): Promise<Run> {
    const { door, proxies, metrics, record, work } = this.hosting;
    const user = door.personOf(request.raw)?.name ?? networkOf(proxies.clientOf(request.raw));
    const { program, document, file, language } = submission;
    const sha256 = createHash("sha256").update(program).digest("hex");
    const [shownDocument, shownFile, shownLanguage] = [document, file, language].map((text) => text?.slice(0, 300));
    const what = { document: shownDocument, file: shownFile, language: shownLanguage, sha256 };
    const facts = { requestId: request.id, user, ...what };
    const done = work.begin();
    this.change(user, 1);
    const end = (outcome: string, more: object = {}) => {
      done();
      this.change(user, -1);
      metrics.runs.inc({ outcome });
      record({ msg: "run ended", ...facts, outcome, ...more });
    };
    try {
      await this.checkLimits(user);
      const run = await start();
      record({ msg: "run", ...facts, bytes: Buffer.byteLength(program) });
      return watched(run, end);
    } catch (error) {
      end(error instanceof RunRefused ? error.reason : "unavailable");
      throw error;
    }
  }

  private change(user: string, by: number): void {
    const count = (this.running.get(user) ?? 0) + by;
    if (count > 0) this.running.set(user, count);
    else this.running.delete(user);
  }

  private async checkLimits(user: string): Promise<void> {
    const { work, valkey, options } = this.hosting;
    const { runsPerMinute = 20 } = options;
    if (work.isDraining) throw new RunRefused("busy", "This server is stopping. Try again.", 1);
    if ((this.running.get(user) ?? 0) > MOST_AT_ONCE)
      throw new RunRefused("busy", `You have ${MOST_AT_ONCE} programs running. End one first.`, 5);
    const { count, secondsLeft } = (await valkey?.count(`runs:${user}`, WINDOW_SECONDS)) ?? this.countHere(user);
    if (count <= runsPerMinute) return;
    const message = `The limit is ${runsPerMinute} runs a minute. Try again in ${secondsLeft} s.`;
    throw new RunRefused("busy", message, secondsLeft);
  }

  private countHere(user: string) {
    const window = this.started.get(user) ?? { count: 0 };
    if (window.count === 0) this.started.set(user, window);
    return { count: ++window.count, secondsLeft: Math.ceil(this.started.getRemainingTTL(user) / 1000) };
  }
}

/** The end is noted before the client hears of it, so that it may start another at once. */
function watched(run: Run, onEnd: (outcome: string, more?: object) => void): Run {
  return {
    kill: () => run.kill(),
    write: (input) => run.write(input),
    endInput: () => run.endInput(),
    async *[Symbol.asyncIterator]() {
      let hasEnded = false;
      try {
        for await (const event of run) {
          hasEnded = event.kind === "end";
          if (event.kind === "end")
            onEnd(event.outcome, { status: event.status, limit: event.limit, ms: event.milliseconds });
          yield event;
        }
      } finally {
        if (!hasEnded) onEnd("killed");
      }
    },
  };
}
