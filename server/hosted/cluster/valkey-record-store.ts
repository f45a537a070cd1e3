import { isLiveRecord, keyOf, RECORDS_VERSION, RETENTION_MS, type RoomRecord } from "../../participation/records.ts";
import type { RecordHolder, RecordStore } from "../../participation/storage.ts";
import type { Valkey } from "./valkey.ts";

const RETRY_MS = 1000;

/** Keeps a room's records in a hash in Valkey, and passes them to the other servers that have that room open. */
export class ValkeyRecordStore implements RecordStore {
  /** This waits out an outage, since without the earlier records a server would not know which session it is. */
  readonly ready: Promise<void>;
  private readonly key: string;
  private readonly holder: RecordHolder;
  private readonly valkey: Valkey;
  private markReady = () => {};
  private retryTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(room: string, holder: RecordHolder, valkey: Valkey) {
    this.key = `room:v${RECORDS_VERSION}:${room}`;
    this.holder = holder;
    this.valkey = valkey;
    this.ready = new Promise((resolve) => {
      this.markReady = resolve;
    });
    valkey.on("up", this.catchUp);
    void valkey.subscribe(this.key, this.receive).then(this.catchUp);
  }

  async write(records: RoomRecord[]): Promise<boolean> {
    const { key, valkey } = this;
    // Each server has fields of its own, so that a slow one cannot overwrite a later record. Readers merge them.
    const fields = records.map((each) => [`${each.session} ${each.kind} ${keyOf(each)} ${valkey.id}`, each] as const);
    const outcomes = await Promise.all([
      valkey.setFields(key, Object.fromEntries(fields), RETENTION_MS / 1000),
      valkey.publish(key, { server: valkey.id, records }),
    ]);
    return outcomes[0] && outcomes[1] !== undefined;
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.retryTimer);
    this.valkey.off("up", this.catchUp);
    this.valkey.unsubscribe(this.key, this.receive);
    this.markReady();
  }

  private readonly receive = (message: unknown): void => {
    const { server, records } = message as { server: string; records: unknown[] };
    if (server !== this.valkey.id) this.holder.receive(records.filter(isLiveRecord));
  };

  /** Reads what this server has missed, and stores again what Valkey has lost, as it does when it restarts empty. */
  private readonly catchUp = async (): Promise<void> => {
    clearTimeout(this.retryTimer);
    const fields = await this.valkey.getFields(this.key);
    if (this.isClosed) return;
    const stored = Object.values(fields ?? {}).filter(isLiveRecord);
    this.holder.receive(stored);
    const known = new Set(stored.map((record) => JSON.stringify(record)));
    const lost = fields ? this.holder.listAll().filter((record) => !known.has(JSON.stringify(record))) : [];
    if (fields) this.markReady();
    await this.valkey.deleteFields(
      this.key,
      Object.keys(fields ?? {}).filter((name) => !isLiveRecord(fields?.[name])),
    );
    const hasWorked = fields && (lost.length === 0 || (await this.write(lost)));
    if (!hasWorked && !this.isClosed) this.retryTimer = setTimeout(this.catchUp, RETRY_MS).unref();
  };
}
