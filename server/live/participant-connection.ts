import { createHash } from "node:crypto";
import type { ParticipationRooms } from "../participation/rooms.ts";
import type { Participant } from "../participation/view-feed.ts";
import type { ParticipantRole } from "../participation/views.ts";
import type { LiveTalk } from "../protocol/live.ts";
import type { ParticipationClientMessage } from "../protocol/participation.ts";
import { isName } from "../protocol/validators.ts";
import type { Peer } from "./peer.ts";

/** A page may send this many messages at once, and then this many in each second. */
const [MAX_BURST, MAX_PER_SECOND] = [60, 5];
const MIN_SECRET_LENGTH = 16;

/** Lets one page take part in its room. It takes the page's messages in their order, and limits their rate. */
export class ParticipantConnection {
  private readonly peer: Peer;
  private readonly role: ParticipantRole;
  private readonly room: ReturnType<ParticipationRooms["open"]>;
  private participant: Participant | undefined;
  private queue = Promise.resolve();
  private queued = 0;
  private allowance = MAX_BURST;
  private lastTime = performance.now();

  constructor(peer: Peer, role: ParticipantRole, talk: LiveTalk, rooms: ParticipationRooms) {
    this.peer = peer;
    this.role = role;
    this.room = rooms.open(talk);
    // An action that has arrived counts, even if its page has gone before it is taken.
    peer.socket.once("close", () => {
      void this.queue.then(() => {
        if (this.participant) this.room.participation.publisher.leave(this.participant);
        this.room.release();
      });
    });
  }

  receive(message: Partial<ParticipationClientMessage>, hasPresenter: () => boolean): void {
    if (this.isTooFast()) {
      const refusal = "That was too fast. Try again in a moment.";
      if (message.kind === "act" && isName(message.id)) this.peer.send({ kind: "acted", id: `${message.id}`, refusal });
      return;
    }
    this.queued++;
    this.queue = this.queue
      .then(() => this.handle(message, hasPresenter))
      .catch(() => this.peer.close())
      .finally(() => this.queued--);
  }

  private isTooFast(): boolean {
    const now = performance.now();
    this.allowance = Math.min(MAX_BURST, this.allowance + ((now - this.lastTime) / 1000) * MAX_PER_SECOND);
    this.lastTime = now;
    if ((this.allowance < 1 && this.role === "listener") || this.queued >= MAX_BURST) return true;
    this.allowance = Math.max(0, this.allowance - 1);
    return false;
  }

  private async handle(message: Partial<ParticipationClientMessage>, hasPresenter: () => boolean): Promise<void> {
    const { participation } = this.room;
    await participation.refresh(message.kind === "participate");
    if (message.kind === "participate") {
      // A socket stays with its first secret, so that it cannot vote as many browsers.
      this.participant ??= this.identify(message.secret);
      if (this.participant) participation.publisher.join(this.participant);
    } else if (message.kind === "act" && this.participant && isName(message.id)) {
      participation.act(this.participant, `${message.id}`, message.action, hasPresenter);
    }
  }

  private identify(secret: unknown): Participant | undefined {
    const { role, peer } = this;
    const send: Participant["send"] = (message) => peer.send(message);
    if (role !== "listener") return { role, listener: "", send };
    if (!isName(secret) || String(secret).length < MIN_SECRET_LENGTH) return undefined;
    return { role, listener: createHash("sha256").update(String(secret)).digest("hex").slice(0, 16), send };
  }
}
