import { Journal } from "../../protocol/journal.ts";
import type { ToPage } from "../../protocol/live.ts";
import type { Sent, StageEvent } from "../../protocol/stage.ts";
import { encode, type Peer } from "./peer.ts";

/** A `stage` is a presenter's page of slides, a `console` a presenter view, and a `remote` one on a paired phone. */
export type Seat = "follower" | "stage" | "console" | "remote";

const COUNT_DELAY_MS = 250;

/** Everyone who leads or follows one talk. */
export class Room {
  readonly members = new Map<Peer, Seat>();
  private readonly journal = new Journal();
  private counting: NodeJS.Timeout | undefined;
  /** As followers were last told. */
  private isLed = true;

  join(peer: Peer, seat: Seat): void {
    const isSteered = this.seated("console").length + this.seated("remote").length > 0;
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
  }

  restate(events: StageEvent[], from?: Peer): void {
    this.journal.replace(events);
    this.tell({ kind: "state", events }, from, (seat) => seat !== "stage");
  }

  private tell(message: ToPage, from: Peer | undefined, isFor: (seat: Seat) => boolean): void {
    const encoded = encode(message);
    for (const [peer, seat] of this.members) if (peer !== from && isFor(seat)) peer.send(encoded);
  }

  /** Once for a crowd that arrives together. */
  private countSoon(): void {
    this.counting ??= setTimeout(() => {
      this.counting = undefined;
      const [followers, remotes] = [this.seated("follower").length, this.seated("remote").length];
      this.tell({ kind: "audience", followers, remotes }, undefined, (seat) => seat !== "follower");
      const isLed = this.members.size > followers;
      if (isLed !== this.isLed) this.tell({ kind: "led", on: isLed }, undefined, (seat) => seat === "follower");
      this.isLed = isLed;
    }, COUNT_DELAY_MS).unref();
  }
}
