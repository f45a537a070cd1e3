import { LRUCache } from "lru-cache";
import { areCurrent, type Stamps } from "./stamps.ts";

/** A value, with the files that it was made from. */
export interface Made<Value> {
  value: Value;
  stamps: Stamps;
  bytes: number;
  /** By `performance.now()`. */
  expires?: number;
}

interface Entry extends Made<unknown> {
  /** When the stamps were last known to hold. */
  checked: number;
}

/** How long an entry is served without a look at its files. It bounds how late a change can show. */
const TRUST_MS = 40;
const BYTES_PER_STAMP = 300;

/** Holds values for as long as their files stay the same, within a number of bytes. */
export class FreshCache {
  private readonly entries: LRUCache<string, Entry>;
  private readonly making = new Map<string, Promise<Entry>>();
  private distrustedAt = 0;

  constructor(mostBytes: number) {
    const sizeCalculation = ({ bytes, stamps }: Entry, key: string) =>
      bytes + 2 * key.length + (stamps.size + 1) * BYTES_PER_STAMP;
    this.entries = new LRUCache({ maxSize: mostBytes, sizeCalculation });
  }

  get bytes(): number {
    return this.entries.calculatedSize;
  }

  /** A key must always stand for one type of value. Requests that miss together share one making. */
  async get<Value>(key: string, make: () => Promise<Made<Value>>, trustMs = TRUST_MS): Promise<Made<Value>> {
    const oldestAllowed = performance.now() - trustMs;
    let entry = this.entries.get(key);
    while (!entry || !holds(entry, Math.max(oldestAllowed, this.distrustedAt))) {
      entry = await (this.making.get(key) ?? this.start(key, make));
    }
    return entry as Made<Value>;
  }

  /** Has every value checked against its files before it is given again, also one that is being made. */
  distrust(): void {
    this.distrustedAt = performance.now();
  }

  private start(key: string, make: () => Promise<Made<unknown>>): Promise<Entry> {
    const checked = performance.now();
    const making = make()
      .then((made) => {
        const entry = { ...made, checked };
        this.entries.set(key, entry);
        return entry;
      })
      .finally(() => this.making.delete(key));
    this.making.set(key, making);
    return making;
  }
}

function holds(entry: Entry, oldestAllowed: number): boolean {
  if (entry.checked >= oldestAllowed) return true;
  const now = performance.now();
  if (now > (entry.expires ?? now) || !areCurrent(entry.stamps)) return false;
  entry.checked = now;
  return true;
}
