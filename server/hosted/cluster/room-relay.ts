import type { RoomRelay } from "../../live/hub.ts";
import type { Headcount, Room, RoomChange } from "../../live/room.ts";
import type { StageEvent } from "../../protocol/stage.ts";
import type { Valkey } from "./valkey.ts";

type RelayMessage = { server: string } & (RoomChange | { kind: "hello" });

const HEARTBEAT_MS = 4000;
/** A server that has sent nothing for this long is taken to be gone, and its members are no longer counted. */
const SERVER_TIMEOUT_MS = 10_000;
const SAVE_INTERVAL_MS = 100;
/** A talk's state stays in Valkey this long after the last server has left its room. */
const STATE_TTL_SECONDS = 120;

/**
 * Joins a room to the rooms of that talk on other servers. The state is also stored, for followers who come to this
 * server because the presenter's has died.
 */
export class ValkeyRelay implements RoomRelay {
  readonly ready: Promise<void>;
  private readonly room: Room;
  private readonly key: string;
  private readonly valkey: Valkey;
  private readonly lastSeenByServer = new Map<string, number>();
  private readonly heartbeatTimer = setInterval(() => this.sendHeartbeat(), HEARTBEAT_MS).unref();
  private hasReceivedState = false;
  private saving: Promise<unknown> | undefined;
  private needsAnotherSave = false;

  constructor(room: Room, name: string, valkey: Valkey) {
    this.room = room;
    this.key = `room:${name}`;
    this.valkey = valkey;
    room.onChange = (change) => this.share(change);
    valkey.on("up", this.rejoin);
    this.ready = this.open();
  }

  close(): void {
    clearInterval(this.heartbeatTimer);
    this.share({ kind: "headcount", headcount: this.room.headcount });
    this.valkey.off("up", this.rejoin);
    this.valkey.unsubscribe(this.key, this.receive);
    this.room.onChange = undefined;
  }

  private async open(): Promise<void> {
    await this.valkey.subscribe(this.key, this.receive);
    const { journal, ...servers } = await this.valkey.getFields(this.key);
    for (const [server, stored] of Object.entries(servers)) {
      const { headcount, at } = stored as { headcount: Headcount; at: number };
      if (server !== this.valkey.id && Date.now() - at < SERVER_TIMEOUT_MS) this.recordHeadcount(server, headcount);
    }
    if (journal && !this.hasReceivedState) this.room.replaceState(journal as StageEvent[]);
    // The stored state may be a moment behind, so the leader's server is asked for the current one.
    this.send({ kind: "hello" });
  }

  private readonly rejoin = (): void => {
    if (this.room.hasLeader) this.share({ kind: "state", events: this.room.events });
    this.send({ kind: "hello" });
    this.sendHeartbeat();
  };

  private readonly receive = (received: unknown): void => {
    const message = received as RelayMessage;
    if (message.server === this.valkey.id) return;
    if (message.kind === "headcount") this.recordHeadcount(message.server, message.headcount);
    if (message.kind === "hello" && this.room.hasLeader) this.send({ kind: "state", events: this.room.events });
    if (message.kind === "event") this.room.publish(message.sent);
    if (message.kind !== "state") return;
    this.hasReceivedState = true;
    if (JSON.stringify(message.events) !== JSON.stringify(this.room.events)) this.room.replaceState(message.events);
  };

  private recordHeadcount(server: string, headcount: Headcount): void {
    this.lastSeenByServer.set(server, Date.now());
    this.room.setRemoteHeadcount(server, headcount);
  }

  private sendHeartbeat(): void {
    this.share({ kind: "headcount", headcount: this.room.headcount });
    for (const [server, at] of this.lastSeenByServer) {
      if (Date.now() - at < SERVER_TIMEOUT_MS) continue;
      this.lastSeenByServer.delete(server);
      this.room.setRemoteHeadcount(server, undefined);
    }
  }

  private send(message: RoomChange | { kind: "hello" }): void {
    void this.valkey.publish(this.key, { ...message, server: this.valkey.id });
  }

  private share(change: RoomChange): void {
    this.send(change);
    if (change.kind === "headcount")
      void this.valkey.setField(
        this.key,
        this.valkey.id,
        { headcount: change.headcount, at: Date.now() },
        STATE_TTL_SECONDS,
      );
    else if (change.kind === "state" || change.sent.event.kind !== "pointer") this.save();
  }

  /** Stores the journal at once, and after that no more often than `SAVE_INTERVAL_MS` allows. */
  private save(): void {
    this.needsAnotherSave = this.saving !== undefined;
    this.saving ??= Promise.all([
      this.valkey.setField(this.key, "journal", this.room.events, STATE_TTL_SECONDS),
      new Promise((resolve) => setTimeout(resolve, SAVE_INTERVAL_MS)),
    ]).then(() => {
      this.saving = undefined;
      if (this.needsAnotherSave) this.save();
    });
  }
}
