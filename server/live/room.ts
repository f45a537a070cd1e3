import { StageJournal } from "../protocol/journal.ts";
import type { LiveServerMessage } from "../protocol/live.ts";
import type { EventEnvelope, StageEvent } from "../protocol/stage.ts";
import { encodeMessage, type Peer } from "./peer.ts";

/** A `stage` is a presenter's page of slides, and a `remote` is the presenter view on a paired phone. */
export type MemberRole = "follower" | "stage" | "presenterView" | "remote";

export type Headcount = Record<MemberRole, number>;

/** Something that the members on this server have done, and that other servers must hear of. */
export type RoomChange =
  | { kind: "event"; sent: EventEnvelope }
  | { kind: "state"; events: StageEvent[] }
  | { kind: "headcount"; headcount: Headcount };

const HEADCOUNT_DELAY_MS = 250;

/** Holds everyone who leads or follows one talk, and passes the talk's events between them. */
export class Room {
  onChange: ((change: RoomChange) => void) | undefined;
  private readonly members = new Map<Peer, MemberRole>();
  private readonly headcountsByServer = new Map<string, Headcount>();
  private readonly journal = new StageJournal();
  private headcountTimer: NodeJS.Timeout | undefined;
  /** Whether the followers were last told that a presenter is in the room. */
  private isLed = true;

  /** The events that bring a new member to the talk's current state. */
  get events(): StageEvent[] {
    return this.journal.events;
  }

  /** Counts the members on this server only. */
  get headcount(): Headcount {
    const headcount = { follower: 0, stage: 0, presenterView: 0, remote: 0 };
    for (const role of this.members.values()) headcount[role]++;
    return headcount;
  }

  get hasLeader(): boolean {
    return this.members.size > this.headcount.follower;
  }

  /** Records how many members another server has. Undefined means that the server is gone. */
  setRemoteHeadcount(server: string, headcount: Headcount | undefined): void {
    if (JSON.stringify(headcount) === JSON.stringify(this.headcountsByServer.get(server))) return;
    if (headcount) this.headcountsByServer.set(server, headcount);
    else this.headcountsByServer.delete(server);
    this.scheduleHeadcount();
  }

  join(peer: Peer, role: MemberRole): void {
    const isSteered = role !== "follower" && this.total("presenterView", "remote") > 0;
    peer.send({ kind: "welcome", isSteered, events: this.journal.events });
    if (role === "follower" && !this.isLed) peer.send({ kind: "led", on: false });
    this.members.set(peer, role);
    this.scheduleHeadcount();
  }

  leave(peer: Peer): void {
    this.members.delete(peer);
    this.scheduleHeadcount();
  }

  membersWithRole(wanted: MemberRole): Peer[] {
    return [...this.members].filter(([, role]) => role === wanted).map(([peer]) => peer);
  }

  /** Passes an event on. `from` is absent when it comes from another server. */
  publish(sent: EventEnvelope, from?: Peer): void {
    this.journal.add(sent.event);
    this.broadcast({ kind: "event", sent }, from, (role) => sent.steers || role !== "stage");
    if (from) this.onChange?.({ kind: "event", sent });
  }

  /** Replaces the talk's whole state, as when its leader has reconnected. */
  replaceState(events: StageEvent[], from?: Peer): void {
    this.journal.replace(events);
    this.broadcast({ kind: "state", events }, from, (role) => role !== "stage");
    if (from) this.onChange?.({ kind: "state", events: this.events });
  }

  /** Counts the members with these roles on all servers. A server of another version may not know every role. */
  private total(...roles: MemberRole[]): number {
    const headcounts: Partial<Headcount>[] = [this.headcount, ...this.headcountsByServer.values()];
    return headcounts.flatMap((each) => roles.map((role) => each[role] ?? 0)).reduce((sum, count) => sum + count);
  }

  private broadcast(message: LiveServerMessage, except: Peer | undefined, isFor: (role: MemberRole) => boolean): void {
    const encoded = encodeMessage(message);
    for (const [peer, role] of this.members) if (peer !== except && isFor(role)) peer.send(encoded);
  }

  /** The count is sent after a short delay, so that a crowd that arrives together causes one message. */
  private scheduleHeadcount(): void {
    this.headcountTimer ??= setTimeout(() => {
      this.headcountTimer = undefined;
      const [followers, remotes] = [this.total("follower"), this.total("remote")];
      this.onChange?.({ kind: "headcount", headcount: this.headcount });
      this.broadcast({ kind: "audience", followers, remotes }, undefined, (role) => role !== "follower");
      const isLed = this.total("stage", "presenterView", "remote") > 0;
      if (isLed !== this.isLed) this.broadcast({ kind: "led", on: isLed }, undefined, (role) => role === "follower");
      this.isLed = isLed;
    }, HEADCOUNT_DELAY_MS).unref();
  }
}
