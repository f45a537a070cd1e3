import type { LiveClientMessage, LiveServerMessage } from "../../../server/protocol/live.ts";
import {
  isActive,
  type PositionEvent,
  type StageEvent,
  type TalkEntry,
  type TalkWindow,
} from "../../../server/protocol/stage.ts";
import { TalkState } from "../../../server/protocol/talk-state.ts";
import { OtherWindows } from "./other-windows.ts";
import { type TalkDisplay, TalkViewer } from "./talk-viewer.ts";
import { timerAfterMove } from "./timer-rules.ts";

/** A message between the windows of one browser. A `hello` is answered with a `here`, and with the talk's state. */
export type WindowMessage =
  { kind: "hello" | "here" | "bye"; window: TalkWindow } | { kind: "update"; entries: TalkEntry[] };

/** All that a session needs from its page. It has no other way to read the clock, the network or the screen. */
export interface SessionHost extends TalkDisplay {
  now(): number;
  /** Returns where this window is. */
  position(): PositionEvent;
  /** Returns the edits that this browser has kept. */
  ownEdits(): StageEvent[];
  /** Ends the programs that this window runs, and publishes that. */
  stopOwnRuns(): void;
  sendToServer(message: LiveClientMessage): void;
  sendToWindows(message: WindowMessage): void;
  /** Called when this window's part in the talk, or the list of other windows, has changed. */
  changed(): void;
}

/** How a window was opened. */
export interface SessionStart {
  window: TalkWindow;
  /** The state that this tab had before it was reloaded. */
  entries: TalkEntry[];
  /** The user has asked for a slide. After a reload, the URL says only where the window was. */
  namesSlide: boolean;
  /** A window that opens in the reading view does not ask for the lead. */
  wantsLead: boolean;
}

/** An amendment is this much later than the entry that it replaces, so that any real change still beats it. */
const AMENDMENT_MS = 0.001;
const MAX_ENTRIES_PER_MESSAGE = 200;

/**
 * The state machine of one of the presenter's windows. A presenter view always takes part in the talk. A window of
 * slides starts as `opening`. It then leads if no other does, and otherwise is only for looking.
 */
export class PresenterSession {
  state = new TalkState();
  readonly others: OtherWindows;
  window: TalkWindow;
  private readonly host: SessionHost;
  private readonly start: SessionStart;
  private readonly viewer: TalkViewer;
  private isOpening = false;
  /**
   * All that the user did while the window was opening, or the edits and runs of one that is only looking. They join the
   * talk's state before that is shown, since showing an obsolete move or start would take the caret or end a program.
   */
  private unsent = new TalkState();
  private followers = 0;
  private clockOffset = 0;

  constructor(host: SessionHost, start: SessionStart) {
    this.host = host;
    this.start = start;
    this.window = start.window;
    this.others = new OtherWindows(start.window.tab);
    this.viewer = new TalkViewer(host);
    this.state.merge(start.entries);
  }

  get part(): "opening" | "active" | "looking" {
    return isActive(this.window) ? "active" : this.isOpening ? "opening" : "looking";
  }

  /** Whether a presenter view, a phone or a follower would be moved by whoever leads. */
  get isInUse(): boolean {
    return this.followers > 0 || this.others.has("presenter");
  }

  /** The time by the server's clock, which is the one clock that a laptop and a phone share. */
  now(): number {
    return this.host.now() + this.clockOffset;
  }

  open(): void {
    if (isActive(this.window)) this.activate();
    else {
      this.isOpening = true;
      this.announce();
    }
  }

  /** Ends the opening. The page calls this when it has waited long enough for a server that does not answer. */
  settle(): void {
    if (!this.isOpening) return;
    this.isOpening = false;
    // Of two windows that open at once, the earlier has the higher rank.
    if (this.mayClaimLead) this.window = { ...this.window, rank: -this.now() };
    const { entries } = this.unsent;
    this.unsent = new TalkState();
    // These were timed before the talk's state and clock were known, and must be later than all of that state.
    for (const { event } of entries) this.publish(event);
    if (isActive(this.window)) this.activate();
    else this.host.changed();
  }

  /** Makes this window of slides the leader. The talk comes to this window's position if it was not leading before. */
  takeLead(changes: Pick<TalkWindow, "hasAudience"> = {}): void {
    const wasActive = isActive(this.window);
    const rank = this.window.view === "slides" ? Math.max(this.now(), (this.others.leader?.rank ?? 0) + 1) : undefined;
    this.isOpening = false;
    this.window = { ...this.window, ...changes, rank };
    if (wasActive) return this.announce();
    const position = this.host.position();
    this.activate();
    this.host.show(position);
    this.publish(position);
  }

  setTyping(isTyping: boolean): void {
    if (isTyping === (this.window.isTyping ?? false)) return;
    this.window = { ...this.window, isTyping };
    this.host.sendToWindows({ kind: "here", window: this.window });
    this.host.sendToServer({ kind: "window", window: this.window });
  }

  /** Records what the user did in this window, which the window already shows. */
  publish(event: StageEvent): void {
    if (event.kind === "pointer") this.viewer.pointer = event;
    const time = Math.max(this.now(), this.state.latestTime + 1, this.unsent.latestTime + 1);
    const entry = { time, writer: this.window.id, event };
    if (!isActive(this.window)) {
      if (this.isOpening || event.kind === "snippet") this.unsent.merge([entry]);
      return;
    }
    const before = this.state.get("position")?.event;
    this.write([entry]);
    if (event.kind !== "position" || event.slide === before?.slide) return;
    const timer = timerAfterMove(this.state.get("timer")?.event, event.slide, this.now());
    if (timer) this.amend([timer]);
    this.markTimerSeen();
  }

  /** Records what follows from the state, and is nobody's action. It loses to any change that has not arrived yet. */
  amend(events: readonly StageEvent[]): void {
    if (!isActive(this.window)) return;
    const timeOf = (event: StageEvent) => (this.state.find(event)?.time ?? -this.now()) + AMENDMENT_MS;
    this.write(events.map((event) => ({ time: timeOf(event), writer: this.window.id, event })));
  }

  receiveFromServer(message: LiveServerMessage): void {
    if (message.kind === "update") this.receive(message.entries, "server");
    if (message.kind === "audience" || message.kind === "joined") this.followers = message.followers;
    if (message.kind === "windows" || message.kind === "joined") {
      const hasLostNeighbour = this.others.setFromServer(message.windows);
      // A window that has crashed says no goodbye. One that has only lost the server answers.
      if (hasLostNeighbour) this.host.sendToWindows({ kind: "hello", window: this.window });
      this.windowsChanged();
    }
    if (message.kind !== "joined") return;
    this.clockOffset = message.now - this.host.now();
    this.receive(message.entries, "server");
    this.settle();
    this.host.sendToServer({ kind: "window", window: this.window });
    if (isActive(this.window)) this.send(this.state.entries, "server");
  }

  receiveFromWindow(message: WindowMessage): void {
    if (message.kind === "update") return this.receive(message.entries, "windows");
    this.others.setNeighbour(message.window, message.kind !== "bye");
    this.windowsChanged();
    if (message.kind !== "hello") return;
    this.host.sendToWindows({ kind: "here", window: this.window });
    if (isActive(this.window)) this.send(this.state.entries, "windows");
  }

  loseServer(): void {
    this.others.forgetServer();
    this.windowsChanged();
  }

  close(): void {
    this.host.sendToWindows({ kind: "bye", window: this.window });
  }

  private get mayClaimLead(): boolean {
    if (!this.start.wantsLead || this.others.has("slides")) return false;
    // A link to another slide, such as a search hit, must not move a talk whose leader may only be cut off. But if a
    // presenter view is waiting for its slides, this is the projector being opened again.
    const known = this.state.get("position")?.event;
    return (
      !(this.start.namesSlide && known && known.slide !== this.host.position().slide) || this.others.has("presenter")
    );
  }

  private announce(): void {
    this.host.sendToWindows({ kind: "hello", window: this.window });
    this.host.sendToServer({ kind: "window", window: this.window });
    this.host.changed();
  }

  /** Starts to take part in the talk, and shows its state. */
  private activate(): void {
    this.announce();
    this.state.merge(this.unsent.entries);
    this.unsent = new TalkState();
    this.send(this.state.entries, "server", "windows");
    this.viewer.showAll(this.state, this.presentWindows());
    if (!this.state.get("position")) this.amend([this.host.position()]);
    this.amend(this.host.ownEdits().filter((edit) => !this.state.find(edit)));
    this.markTimerSeen();
  }

  private windowsChanged(): void {
    if (this.window.rank !== undefined && this.others.outranks(this.window)) {
      // No more of their output would be sent, so the other windows would show them as running for ever.
      this.host.stopOwnRuns();
      const { id, tab, name, view } = this.window;
      this.window = { id, tab, name, view };
      this.announce();
    }
    // A tab that is left open for looking must not bring a finished talk's ink and timer into the next one.
    if (this.part === "looking" && this.others.active.length === 0) this.state = new TalkState();
    this.viewer.showPointer(this.state, isActive(this.window) ? this.presentWindows() : []);
    this.host.changed();
  }

  private presentWindows(): TalkWindow[] {
    return [this.window, ...this.others.active];
  }

  private markTimerSeen(): void {
    const timer = this.state.get("timer")?.event;
    if (timer && !timer.isSeen && this.window.view === "presenter") this.amend([{ ...timer, isSeen: true }]);
  }

  private write(entries: TalkEntry[]): void {
    this.send(this.state.merge(entries), "server", "windows");
  }

  private receive(entries: TalkEntry[], from: "server" | "windows"): void {
    const merged = this.state.merge(entries);
    if (!isActive(this.window)) return this.host.changed();
    // Passing news on lets two windows of one browser do with one working connection between them.
    this.send(merged, from === "server" ? "windows" : "server");
    this.viewer.showNews(this.state, merged, this.presentWindows());
    this.markTimerSeen();
  }

  private send(all: TalkEntry[], ...targets: ("server" | "windows")[]): void {
    for (let at = 0; at < all.length; at += MAX_ENTRIES_PER_MESSAGE) {
      const message = { kind: "update", entries: all.slice(at, at + MAX_ENTRIES_PER_MESSAGE) } as const;
      if (targets.includes("windows")) this.host.sendToWindows(message);
      if (targets.includes("server")) this.host.sendToServer(message);
    }
  }
}
