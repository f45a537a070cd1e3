import type { RoomRelay } from "../../live/hub.ts";
import type { Headcount, Room, RoomChange } from "../../live/room.ts";
import type { StageEvent } from "../../protocol/stage.ts";
import type { Valkey } from "./valkey.ts";

type RelayMessage = { server: string } & (RoomChange | { kind: "hello" });

const BEAT_MS = 4000;
/** A server that has not been heard for this long is gone, and its people with it. */
const SILENCE_MS = 10_000;
const SAVE_GAP_MS = 100;
/** How long a talk's state outlasts its last presenter. */
const KEPT_SECONDS = 120;

/**
 * Joins a room to the rooms of that talk on other servers. The state is also stored, for followers who come to this
 * server because the presenter's has died.
 */
export class ValkeyRelay implements RoomRelay {
  /** Never rejects. */
  readonly ready: Promise<void>;
  private readonly room: Room;
  private readonly key: string;
  private readonly valkey: Valkey;
  private readonly heardAt = new Map<string, number>();
  private readonly beat = setInterval(() => this.pulse(), BEAT_MS).unref();
  private isTold = false;
  private saving: Promise<unknown> | undefined;
  private savesAgain = false;

  constructor(room: Room, name: string, valkey: Valkey) {
    this.room = room;
    this.key = `room:${name}`;
    this.valkey = valkey;
    room.onChange = (change) => this.tell(change);
    valkey.on("up", this.rejoin);
    this.ready = this.open();
  }

  close(): void {
    clearInterval(this.beat);
    this.tell({ kind: "headcount", headcount: this.room.headcount });
    this.valkey.off("up", this.rejoin);
    this.valkey.unsubscribe(this.key, this.hear);
    this.room.onChange = undefined;
  }

  private async open(): Promise<void> {
    await this.valkey.subscribe(this.key, this.hear);
    const { journal, ...servers } = await this.valkey.fields(this.key);
    for (const [server, stored] of Object.entries(servers)) {
      const { headcount, at } = stored as { headcount: Headcount; at: number };
      if (server !== this.valkey.id && Date.now() - at < SILENCE_MS) this.count(server, headcount);
    }
    if (journal && !this.isTold) this.room.replaceState(journal as StageEvent[]);
    // What is stored may be a moment behind.
    this.send({ kind: "hello" });
  }

  private readonly rejoin = (): void => {
    if (this.room.hasLeader) this.tell({ kind: "state", events: this.room.events });
    this.send({ kind: "hello" });
    this.pulse();
  };

  private readonly hear = (heard: unknown): void => {
    const message = heard as RelayMessage;
    if (message.server === this.valkey.id) return;
    if (message.kind === "headcount") this.count(message.server, message.headcount);
    if (message.kind === "hello" && this.room.hasLeader) this.send({ kind: "state", events: this.room.events });
    if (message.kind === "event") this.room.publish(message.sent);
    if (message.kind !== "state") return;
    this.isTold = true;
    if (JSON.stringify(message.events) !== JSON.stringify(this.room.events)) this.room.replaceState(message.events);
  };

  private count(server: string, headcount: Headcount): void {
    this.heardAt.set(server, Date.now());
    this.room.setRemoteHeadcount(server, headcount);
  }

  private pulse(): void {
    this.tell({ kind: "headcount", headcount: this.room.headcount });
    for (const [server, at] of this.heardAt) {
      if (Date.now() - at < SILENCE_MS) continue;
      this.heardAt.delete(server);
      this.room.setRemoteHeadcount(server, undefined);
    }
  }

  private send(message: RoomChange | { kind: "hello" }): void {
    void this.valkey.publish(this.key, { ...message, server: this.valkey.id });
  }

  private tell(change: RoomChange): void {
    this.send(change);
    if (change.kind === "headcount")
      void this.valkey.setField(
        this.key,
        this.valkey.id,
        { headcount: change.headcount, at: Date.now() },
        KEPT_SECONDS,
      );
    else if (change.kind === "state" || change.sent.event.kind !== "pointer") this.save();
  }

  /** At once, and then no more often than the gap allows. */
  private save(): void {
    this.savesAgain = this.saving !== undefined;
    this.saving ??= Promise.all([
      this.valkey.setField(this.key, "journal", this.room.events, KEPT_SECONDS),
      new Promise((resolve) => setTimeout(resolve, SAVE_GAP_MS)),
    ]).then(() => {
      this.saving = undefined;
      if (this.savesAgain) this.save();
    });
  }
}
