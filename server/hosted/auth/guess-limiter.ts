import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { RawRequest } from "../../http/deployment.ts";
import type { Valkey } from "../cluster/valkey.ts";
import type { TrustedProxies } from "../proxies.ts";
import { networkOf, RateCounter } from "../rate-counter.ts";

const GUESSES_PER_MINUTE = 10;

/** Limits how many wrong secrets one address may try. */
export class GuessLimiter {
  private readonly proxies: TrustedProxies;
  private readonly counter: RateCounter;
  /** A feed reader with an old token, or a proxy's own password, sends one wrong secret again and again. */
  private readonly counted = new LRUCache<string, true>({ max: 100_000 });

  constructor(proxies: TrustedProxies, valkey: Valkey | undefined) {
    this.proxies = proxies;
    this.counter = new RateCounter("guesses", valkey);
  }

  /**
   * Counts a guess if it is wrong and new, and returns the seconds that its sender must wait, or 0. A right guess waits
   * too, since it would otherwise stand out.
   */
  async check(request: RawRequest, guess: string, isRight: boolean): Promise<number> {
    const client = networkOf(this.proxies.clientAddressOf(request));
    const key = createHash("sha256").update(`${client} ${guess}`).digest("base64");
    const amount = isRight || this.counted.has(key) ? 0 : 1;
    if (amount > 0) this.counted.set(key, true);
    const { count, secondsLeft } = await this.counter.add(client, amount);
    if (count - amount < GUESSES_PER_MINUTE) return 0;
    // This guess has had no answer, so it must count when it comes again.
    if (amount > 0) this.counted.delete(key);
    return Math.max(1, secondsLeft);
  }
}
