import { RecordSet } from "./record-set.ts";
import type { RoomRecord } from "./records.ts";
import type { RecordStore } from "./storage.ts";

const RETRY_MS = 2000;
/** A page that hears nothing sends its action again when it reconnects, so a store that stays broken may forget some. */
const MAX_WAITING_CALLBACKS = 20_000;

/** Passes records to a store in batches, and tries again for as long as the store fails. */
export class WriteQueue {
  isFailing = false;
  private readonly store: RecordStore;
  private readonly onChange: () => void;
  private records: RoomRecord[] = [];
  private callbacks: (() => void)[] = [];
  private writing: Promise<void> | undefined;
  private retryTimer: NodeJS.Timeout | undefined;

  /** `onChange` is called after each write, whether or not it worked. */
  constructor(store: RecordStore, onChange: () => void) {
    this.store = store;
    this.onChange = onChange;
  }

  get isEmpty(): boolean {
    return !this.writing && this.records.length === 0;
  }

  /** Calls `onStored` once these records, and all before them, are stored. */
  add(records: RoomRecord[], onStored: () => void): void {
    if (records.length === 0 && this.isEmpty) return onStored();
    this.records.push(...records);
    this.callbacks.push(onStored);
    if (!this.retryTimer) this.start();
  }

  /** Makes a last attempt to store what is left. */
  async close(): Promise<void> {
    while (this.writing) await this.writing;
    clearTimeout(this.retryTimer);
    if (this.records.length > 0) await this.store.write(this.records.splice(0));
    this.store.close();
  }

  private start(): void {
    this.retryTimer = undefined;
    this.writing ??= this.write().then(() => {
      this.writing = undefined;
      if (this.isFailing) this.retryTimer = setTimeout(() => this.start(), RETRY_MS).unref();
      else if (this.callbacks.length > 0) this.start();
      this.onChange();
    });
  }

  private async write(): Promise<void> {
    const [records, callbacks] = [this.records.splice(0), this.callbacks.splice(0)];
    this.isFailing = records.length > 0 && !(await this.store.write(records));
    if (!this.isFailing) return callbacks.forEach((callback) => void callback());
    // Of many changes to one vote, only the last is worth keeping.
    const latest = new RecordSet();
    latest.merge([...records, ...this.records]);
    this.records = latest.records;
    this.callbacks = [...callbacks, ...this.callbacks].slice(-MAX_WAITING_CALLBACKS);
  }
}
