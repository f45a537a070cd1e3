import type { Relay } from "../../live/hub.ts";
import type { Attendance, Room, RoomChange } from "../../live/room.ts";
import { isTalkEntry } from "../../protocol/stage.ts";
import { SERVER_TIMEOUT_MS, ServerChannel } from "./server-channel.ts";
import type { Valkey } from "./valkey.ts";

const SAVE_INTERVAL_MS = 100;
/** A talk's state stays in Valkey this long after the last server has left its room. */
const STATE_TTL_SECONDS = 120;

/**
 * Joins a room to the rooms of that talk on other servers. The state is also stored, for followers who come to this
 * server because the presenter's has died.
 */
export class RoomRelay implements Relay {
  readonly ready: Promise<void>;
  private readonly room: Room;
  private readonly key: string;
  private readonly valkey: Valkey;
  private readonly channel: ServerChannel<RoomChange>;
  private saving: Promise<unknown> | undefined;
  private needsAnotherSave = false;

  constructor(room: Room, name: string, valkey: Valkey) {
    this.room = room;
    this.key = `talk:${name}`;
    this.valkey = valkey;
    this.channel = new ServerChannel(this.key, valkey, {
      receive: (change, server) =>
        change.kind === "update" ? room.update(change.entries) : room.setRemoteAttendance(server, change.attendance),
      heartbeat: () => this.shareAttendance(),
      catchUp: () => {
        this.share({ kind: "update", entries: room.entries });
        this.shareAttendance();
      },
      forget: (server) => room.setRemoteAttendance(server, undefined),
    });
    room.onChange = (change) => this.share(change);
    this.ready = this.open();
  }

  close(): void {
    this.shareAttendance();
    this.channel.close();
    this.room.onChange = undefined;
  }

  private async open(): Promise<void> {
    await this.channel.open();
    const { entries, ...servers } = (await this.valkey.getFields(this.key)) ?? {};
    for (const [server, stored] of Object.entries(servers)) {
      const { attendance, at } = stored as { attendance: Attendance; at: number };
      if (server === this.valkey.id || this.channel.hasSeen(server) || !(Date.now() - at < SERVER_TIMEOUT_MS)) continue;
      this.channel.markSeen(server);
      this.room.setRemoteAttendance(server, attendance);
    }
    if (Array.isArray(entries)) this.room.update(entries.filter(isTalkEntry));
  }

  private shareAttendance(): void {
    this.share({ kind: "attendance", attendance: this.room.localAttendance });
  }

  private share(change: RoomChange): void {
    this.channel.send(change);
    if (change.kind === "attendance") {
      const stored = { attendance: change.attendance, at: Date.now() };
      void this.valkey.setFields(this.key, { [this.valkey.id]: stored }, STATE_TTL_SECONDS);
    } else if (change.entries.some(({ event }) => event.kind !== "pointer")) this.save();
  }

  /** Stores the state at once, and after that no more often than `SAVE_INTERVAL_MS` allows. */
  private save(): void {
    this.needsAnotherSave = this.saving !== undefined;
    this.saving ??= Promise.all([
      this.valkey.setFields(this.key, { entries: this.room.entries }, STATE_TTL_SECONDS),
      new Promise((resolve) => setTimeout(resolve, SAVE_INTERVAL_MS)),
    ]).then(() => {
      this.saving = undefined;
      if (this.needsAnotherSave) this.save();
    });
  }
}
