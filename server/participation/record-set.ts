import { type Fact, type FactKind, keyOf, type RoomRecord } from "./records.ts";

/** After this much silence the talk is taken to have a new audience. */
export const SESSION_GAP_MS = 12 * 3600_000;

/** Holds the latest record of each thing in one session. */
export class SessionRecords {
  readonly number: number;
  /** The size of the records as JSON, in characters. */
  size = 0;
  latestTime = 0;
  private readonly byKind = new Map<FactKind, Map<string, RoomRecord>>();
  private readonly byListener = new Map<string, Set<RoomRecord>>();

  constructor(number: number) {
    this.number = number;
  }

  get records(): RoomRecord[] {
    return [...this.byKind.values()].flatMap((records) => [...records.values()]);
  }

  get listenerCount(): number {
    return this.byListener.size;
  }

  /** `key` has the values of the fields that say what the record is about, in the order of `keyFields`. */
  find<Kind extends FactKind>(kind: Kind, ...key: string[]): RoomRecord<Kind> | undefined {
    return this.byKind.get(kind)?.get(key.join(" ")) as RoomRecord<Kind> | undefined;
  }

  list<Kind extends FactKind>(kind: Kind): RoomRecord<Kind>[] {
    return [...(this.byKind.get(kind)?.values() ?? [])] as RoomRecord<Kind>[];
  }

  /** Returns the records that are by or about one listener. */
  listOf(listener: string): RoomRecord[] {
    return [...(this.byListener.get(listener) ?? [])];
  }

  /** Keeps a record unless a later one is known, and tells whether it did. */
  add(record: RoomRecord): boolean {
    const [records, key] = [this.byKind.get(record.kind) ?? new Map<string, RoomRecord>(), keyOf(record)];
    const held = records.get(key);
    const [text, heldText] = [JSON.stringify(record), held ? JSON.stringify(held) : ""];
    // Two servers may write in the same millisecond, and must then agree on which holds.
    if (held && (held.time > record.time || (held.time === record.time && heldText >= text))) return false;
    this.byKind.set(record.kind, records.set(key, record));
    if (held && "listener" in held) this.byListener.get(held.listener)?.delete(held);
    if ("listener" in record) {
      this.byListener.set(record.listener, (this.byListener.get(record.listener) ?? new Set<RoomRecord>()).add(record));
    }
    this.size += text.length - heldText.length;
    this.latestTime = Math.max(this.latestTime, record.time);
    return true;
  }
}

/** Holds the records of all the sessions of one talk. */
export class RecordSet {
  private readonly byNumber = new Map<number, SessionRecords>();

  /** The sessions that have records, oldest first. */
  get sessions(): SessionRecords[] {
    return [...this.byNumber.values()].sort((one, other) => one.number - other.number);
  }

  get records(): RoomRecord[] {
    return this.sessions.flatMap(({ records }) => records);
  }

  /** The session that is going on. It is empty if nothing has happened for long. */
  get current(): SessionRecords {
    const last = this.sessions.at(-1);
    return last && Date.now() - last.latestTime < SESSION_GAP_MS ? last : new SessionRecords((last?.number ?? 0) + 1);
  }

  /** Takes in the records that are news, and returns them. */
  merge(records: readonly RoomRecord[]): RoomRecord[] {
    return records.filter((record) => {
      const session = this.byNumber.get(record.session) ?? new SessionRecords(record.session);
      this.byNumber.set(record.session, session);
      return session.add(record);
    });
  }

  /** Makes records of facts and keeps them. Each is later than the one that it replaces, whatever the clocks say. */
  write(facts: readonly Fact[]): RoomRecord[] {
    const { current } = this;
    const toRecord = (fact: Fact): RoomRecord => ({
      ...fact,
      session: current.number + Number(fact.kind === "session"),
      time: Math.max(Date.now(), (current.find(fact.kind, keyOf(fact))?.time ?? 0) + 1),
    });
    return this.merge(facts.map(toRecord));
  }
}
