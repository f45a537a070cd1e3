import { LRUCache } from "lru-cache";
import type { Valkey } from "./cluster/valkey.ts";

const WINDOW_SECONDS = 60;

/** One machine has a whole /64 of IPv6 addresses to choose from, so those count as one client. */
export function networkOf(address: string): string {
  if (!address.includes(":")) return address;
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  return [...head, ...Array(Math.max(0, 8 - head.length - tail.length)).fill("0"), ...tail].slice(0, 4).join(":");
}

/** Counts what each client does in a minute. Servers share the counts through Valkey, and count alone while it is down. */
export class RateCounter {
  private readonly name: string;
  private readonly valkey: Valkey | undefined;
  private readonly windows = new LRUCache<string, { count: number }>({ max: 100_000, ttl: WINDOW_SECONDS * 1000 });

  constructor(name: string, valkey: Valkey | undefined) {
    this.name = name;
    this.valkey = valkey;
  }

  async add(client: string, amount = 1): Promise<{ count: number; secondsLeft: number }> {
    const shared = await this.valkey?.increment(`${this.name}:${client}`, WINDOW_SECONDS, amount);
    if (shared) return shared;
    const window = this.windows.get(client) ?? { count: 0 };
    if (window.count === 0) this.windows.set(client, window);
    window.count += amount;
    return { count: window.count, secondsLeft: Math.ceil(this.windows.getRemainingTTL(client) / 1000) };
  }
}
