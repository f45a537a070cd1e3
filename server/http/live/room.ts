import { Journal } from "../../protocol/journal.ts";
import type { ToPage } from "../../protocol/live.ts";
import type { Sent, StageEvent } from "../../protocol/stage.ts";
import { encode, type Peer } from "./peer.ts";

/** A `stage` is a presenter's page of slides, a `console` a presenter view, and a `remote` one on a paired phone. */
export type Seat = "follower" | "stage" | "console" | "remote";

export type Headcount = Record<Seat, number>;

/** What the people on this server have done, which other servers must hear. */
export type Change =
  { kind: "event"; sent: Sent } | { kind: "state"; events: StageEvent[] } | { kind: "headcount"; headcount: Headcount };

const COUNT_DELAY_MS = 250;

/** Everyone who leads or follows one talk. */
export class Room {
  readonly members = new Map<Peer, Seat>();
  onChange: ((change: Change) => void) | undefined;
  /** By server. */
  private readonly elsewhere = new Map<string, Headcount>();
  private readonly journal = new Journal();
  private counting: NodeJS.Timeout | undefined;
  /** As followers were last told. */
  private isLed = true;

  get events(): StageEvent[] {
    return this.journal.events;
  }

  /** On this server. */
  get headcount(): Headcount {
    const headcount = { follower: 0, stage: 0, console: 0, remote: 0 };
    for (const seat of this.members.values()) headcount[seat]++;
    return headcount;
  }

  get hasLeader(): boolean {
    return this.members.size > this.headcount.follower;
  }

  countElsewhere(server: string, headcount: Headcount | undefined): void {
    if (JSON.stringify(headcount) === JSON.stringify(this.elsewhere.get(server))) return;
    if (headcount) this.elsewhere.set(server, headcount);
    else this.elsewhere.delete(server);
    this.countSoon();
  }

  join(peer: Peer, seat: Seat): void {
    const isSteered = seat !== "follower" && this.total("console", "remote") > 0;
    peer.send({ kind: "welcome", isSteered, events: this.journal.events });
    if (seat === "follower" && !this.isLed) peer.send({ kind: "led", on: false });
    this.members.set(peer, seat);
    this.countSoon();
  }

  leave(peer: Peer): void {
    this.members.delete(peer);
    this.countSoon();
  }

  seated(seat: Seat): Peer[] {
    return [...this.members].filter(([, taken]) => taken === seat).map(([peer]) => peer);
  }

  pass(sent: Sent, from?: Peer): void {
    this.journal.add(sent.event);
    this.tell({ kind: "event", sent }, from, (seat) => sent.steers || seat !== "stage");
    if (from) this.onChange?.({ kind: "event", sent });
  }

  restate(events: StageEvent[], from?: Peer): void {
    this.journal.replace(events);
    this.tell({ kind: "state", events }, from, (seat) => seat !== "stage");
    if (from) this.onChange?.({ kind: "state", events: this.events });
  }

  private total(...seats: Seat[]): number {
    const counts = [this.headcount, ...this.elsewhere.values()].flatMap((each) => seats.map((seat) => each[seat]));
    return counts.reduce((sum, count) => sum + count);
  }

  private tell(message: ToPage, from: Peer | undefined, isFor: (seat: Seat) => boolean): void {
    const encoded = encode(message);
    for (const [peer, seat] of this.members) if (peer !== from && isFor(seat)) peer.send(encoded);
  }

  /** Once for a crowd that arrives together. */
  private countSoon(): void {
    this.counting ??= setTimeout(() => {
      this.counting = undefined;
      const [followers, remotes] = [this.total("follower"), this.total("remote")];
      this.onChange?.({ kind: "headcount", headcount: this.headcount });
      this.tell({ kind: "audience", followers, remotes }, undefined, (seat) => seat !== "follower");
      const isLed = this.total("stage", "console", "remote") > 0;
      if (isLed !== this.isLed) this.tell({ kind: "led", on: isLed }, undefined, (seat) => seat === "follower");
      this.isLed = isLed;
    }, COUNT_DELAY_MS).unref();
  }
}
