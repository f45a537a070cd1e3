import { LRUCache } from "lru-cache";
import { areCurrentYielding, type Fingerprints } from "../util/fingerprint.ts";

/** A value, with the fingerprints of the files that it was made from. */
export interface CacheEntry<Value> {
  value: Value;
  fingerprints: Fingerprints;
  /** After this time, by `performance.now()`, the value is made again even if no file has changed. */
  expires?: number;
}

interface StoredEntry extends CacheEntry<unknown> {
  /** When the fingerprints were last known to be current. */
  checkedAt: number;
}

/** An entry is served this long without checking its files, so this is the longest that a change can go unnoticed. */
const DEFAULT_MAX_AGE_MS = 40;
const BYTES_PER_FINGERPRINT = 300;

/** Estimates the memory that plain data takes. */
function estimateBytes(value: unknown): number {
  // The extra half leaves room for the compressed forms of a body.
  if (value instanceof Uint8Array) return Math.ceil(value.length * 1.5);
  if (typeof value === "string") return 16 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 8;
  return Object.values(value).reduce((sum: number, part) => sum + estimateBytes(part), 32);
}

/** Keeps values for as long as the files that they were made from stay the same, within a limit on memory. */
export class PageCache {
  private readonly entries: LRUCache<string, StoredEntry>;
  /** The entries that are being checked or made. Requests that arrive meanwhile wait for the same work. */
  private readonly pending = new Map<string, Promise<StoredEntry>>();
  private invalidatedAt = 0;

  constructor(maxBytes: number) {
    const sizeCalculation = ({ value, fingerprints }: StoredEntry, key: string) =>
      estimateBytes(value) + 2 * key.length + (fingerprints.size + 1) * BYTES_PER_FINGERPRINT;
    this.entries = new LRUCache({ maxSize: maxBytes, sizeCalculation });
  }

  get bytes(): number {
    return this.entries.calculatedSize;
  }

  get isHalfFull(): boolean {
    return this.bytes > this.entries.maxSize / 2;
  }

  /** Returns an entry whose files were checked at most `maxAgeMs` ago. A key must always have one type of value. */
  async get<Value>(
    key: string,
    create: () => Promise<CacheEntry<Value>>,
    maxAgeMs = DEFAULT_MAX_AGE_MS,
  ): Promise<CacheEntry<Value>> {
    const oldestAllowed = performance.now() - maxAgeMs;
    let entry = this.entries.get(key);
    while (!entry || entry.checkedAt < Math.max(oldestAllowed, this.invalidatedAt)) {
      const refreshing =
        this.pending.get(key) ?? this.refresh(key, entry, create).finally(() => this.pending.delete(key));
      this.pending.set(key, refreshing);
      entry = await refreshing;
    }
    return entry as CacheEntry<Value>;
  }

  /** Makes every entry, even one that is being made, have its files checked before it is served again. */
  invalidate(): void {
    this.invalidatedAt = performance.now();
  }

  private async refresh(key: string, known: StoredEntry | undefined, create: () => Promise<CacheEntry<unknown>>) {
    const checkedAt = performance.now();
    if (known && checkedAt <= (known.expires ?? checkedAt) && (await areCurrentYielding(known.fingerprints))) {
      return Object.assign(known, { checkedAt });
    }
    const entry = { ...(await create()), checkedAt };
    this.entries.set(key, entry);
    return entry;
  }
}
