import { StageJournal } from "../../../server/protocol/journal.ts";
import type { LiveServerMessage } from "../../../server/protocol/live.ts";
import type { EventEnvelope, StageEvent } from "../../../server/protocol/stage.ts";
import type { ServerConnection } from "../live/connection.ts";
import { isOn, isPresenterView, setMode } from "../stage/state.ts";
import type { StageBus } from "./bus.ts";

type WindowMessage = { steers: boolean; sender: string } & (
  | { kind: "hello" | "bye" }
  | { kind: "state"; to: string; events: StageEvent[] }
  | { kind: "event"; sent: EventEnvelope }
);

/**
 * Keeps a presenter's windows in sync, and sends their events to the server's room. Windows of one browser use a
 * BroadcastChannel, so they need no server. Two windows sync only if one of them is a presenter view.
 */
export class PresenterSync {
  private readonly sender = Math.random().toString(36).slice(2);
  private readonly channel = new BroadcastChannel(`present ${location.pathname}`);
  private readonly journal = new StageJournal();
  /** The `count` of the last event from each sender, for dropping duplicates. */
  private readonly lastCounts = new Map<string, number>();
  private readonly peers = new Set<string>();
  private readonly bus: StageBus;
  private readonly connection: ServerConnection;
  private count = 0;
  /** True once this window has a position from its URL, its user or another window, and so need not take the room's. */
  private hasPosition: boolean;

  constructor(bus: StageBus, connection: ServerConnection, start: StageEvent) {
    this.bus = bus;
    this.connection = connection;
    this.hasPosition = location.hash !== "";
    bus.outgoing.listen((event) => this.send(event));
    connection.messages.listen((message) => this.handleServerMessage(message));
    this.channel.addEventListener("message", ({ data }) => this.handleWindowMessage(data));
    addEventListener("pagehide", () => this.post({ kind: "bye" }));
    this.journal.add(start);
    if (this.hasPosition) this.send(start);
    this.post({ kind: "hello" });
  }

  private post(message: { kind: WindowMessage["kind"] } & Record<string, unknown>): void {
    this.channel.postMessage({ ...message, sender: this.sender, steers: isPresenterView });
  }

  private send(event: StageEvent): void {
    // A presenter who reads the talk as a page is not giving it.
    if (!isOn("stage")) return;
    const sent = { sender: this.sender, count: ++this.count, steers: isPresenterView, event };
    this.hasPosition = true;
    this.journal.add(event);
    this.post({ kind: "event", sent });
    this.connection.send({ kind: "event", sent });
  }

  private handleWindowMessage(message: WindowMessage): void {
    if (!isOn("stage") || !(isPresenterView || message.steers)) return;
    if (message.kind === "bye") this.peers.delete(message.sender);
    else this.peers.add(message.sender);
    setMode("watched", !isPresenterView && this.peers.size > 0);
    if (message.kind === "hello") this.post({ kind: "state", to: message.sender, events: this.journal.events });
    if (message.kind === "state" && message.to === this.sender) this.replaceState(message.events);
    if (message.kind === "event") this.receive(message.sent);
  }

  private handleServerMessage(message: LiveServerMessage): void {
    if (!isOn("stage")) return;
    if (message.kind === "event") this.receive(message.sent);
    if (message.kind === "state" && this.peers.size === 0) this.replaceState(message.events);
    if (message.kind !== "welcome") return;
    // A phone that slept has missed events. A window with a peer in the same browser has not.
    const isBehind = isPresenterView ? this.peers.size === 0 : message.isSteered && !this.hasPosition;
    if (isBehind && message.events.length > 0) this.replaceState(message.events);
    else this.connection.send({ kind: "state", events: this.journal.events });
  }

  private receive({ sender, count, event }: EventEnvelope): void {
    if (count <= (this.lastCounts.get(sender) ?? 0)) return;
    this.lastCounts.set(sender, count);
    this.hasPosition = true;
    this.journal.add(event);
    this.bus.apply(event);
  }

  private replaceState(events: StageEvent[]): void {
    this.hasPosition = true;
    this.journal.replace(events);
    this.bus.cleared.emit();
    for (const event of events) this.bus.apply(event);
  }
}
