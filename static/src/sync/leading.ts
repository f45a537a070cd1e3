import { Journal } from "../../../server/protocol/journal.ts";
import type { ToPage } from "../../../server/protocol/live.ts";
import type { Sent, StageEvent } from "../../../server/protocol/stage.ts";
import type { Connection } from "../live/connection.ts";
import { isConsole, isOn, turn } from "../stage/state.ts";
import type { Bus } from "./bus.ts";

type WindowMessage = { steers: boolean; sender: string } & (
  | { kind: "hello" | "bye" }
  | { kind: "state"; to: string; events: StageEvent[] }
  | { kind: "event"; sent: Sent }
);

/**
 * Keeps a presenter's windows in step, and tells the room. Windows of one browser talk directly, so they need no
 * server. Two plain windows leave each other alone: one of the two ends must be a presenter view.
 */
export class Leading {
  private readonly sender = Math.random().toString(36).slice(2);
  private readonly channel = new BroadcastChannel(`present ${location.pathname}`);
  private readonly journal = new Journal();
  /** The last count heard from each sender. */
  private readonly heard = new Map<string, number>();
  private readonly partners = new Set<string>();
  private readonly bus: Bus;
  private readonly connection: Connection;
  private count = 0;
  /** This window has a place of its own, from its address or its user, and need not take up the room's. */
  private isPlaced: boolean;

  constructor(bus: Bus, connection: Connection, start: StageEvent) {
    this.bus = bus;
    this.connection = connection;
    this.isPlaced = location.hash !== "";
    bus.outgoing.listen((event) => this.send(event));
    connection.messages.listen((message) => this.hearRoom(message));
    this.channel.addEventListener("message", ({ data }) => this.hearWindow(data));
    addEventListener("pagehide", () => this.post({ kind: "bye" }));
    this.journal.add(start);
    if (this.isPlaced) this.send(start);
    this.post({ kind: "hello" });
  }

  private post(message: { kind: WindowMessage["kind"] } & Record<string, unknown>): void {
    this.channel.postMessage({ ...message, sender: this.sender, steers: isConsole });
  }

  private send(event: StageEvent): void {
    // A presenter who reads the talk as a page is not giving it.
    if (!isOn("stage")) return;
    const sent = { sender: this.sender, count: ++this.count, steers: isConsole, event };
    this.isPlaced = true;
    this.journal.add(event);
    this.post({ kind: "event", sent });
    this.connection.send({ kind: "event", sent });
  }

  private hearWindow(message: WindowMessage): void {
    if (!isOn("stage") || !(isConsole || message.steers)) return;
    if (message.kind === "bye") this.partners.delete(message.sender);
    else this.partners.add(message.sender);
    turn("watched", !isConsole && this.partners.size > 0);
    if (message.kind === "hello") this.post({ kind: "state", to: message.sender, events: this.journal.events });
    if (message.kind === "state" && message.to === this.sender) this.takeUp(message.events);
    if (message.kind === "event") this.receive(message.sent);
  }

  private hearRoom(message: ToPage): void {
    if (!isOn("stage")) return;
    if (message.kind === "event") this.receive(message.sent);
    if (message.kind === "state" && this.partners.size === 0) this.takeUp(message.events);
    if (message.kind !== "welcome") return;
    // A phone that slept has missed things, while a window beside its partner has not.
    const isBehind = isConsole ? this.partners.size === 0 : message.isSteered && !this.isPlaced;
    if (isBehind && message.events.length > 0) this.takeUp(message.events);
    else this.connection.send({ kind: "state", events: this.journal.events });
  }

  private receive({ sender, count, event }: Sent): void {
    if (count <= (this.heard.get(sender) ?? 0)) return;
    this.heard.set(sender, count);
    this.isPlaced = true;
    this.journal.add(event);
    this.bus.show(event);
  }

  private takeUp(events: StageEvent[]): void {
    this.isPlaced = true;
    this.journal.replace(events);
    this.bus.cleared.emit();
    for (const event of events) this.bus.show(event);
  }
}
