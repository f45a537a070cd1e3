import type { CodeBlocks } from "../code/code-blocks.ts";
import { Emitter } from "../emitter.ts";
import type { ServerConnection } from "../live/connection.ts";
import { isSamePosition, type Slideshow } from "../stage/slideshow.ts";
import { html, isOn, isPresenterView, isTyping, setMode } from "../stage/state.ts";
import type { StageBus } from "./bus.ts";
import { currentPosition } from "./outline.ts";
import { PresenterSession, type SessionHost } from "./presenter-session.ts";
import { renumberAfterSaves } from "./renumbering.ts";
import { readSessionStart, saveSession, takeSavedSession } from "./saved-session.ts";

/** A new window waits this long to hear of a leader: from its neighbours alone, or from a server that is slow. */
const [NEIGHBOUR_WAIT_MS, SERVER_WAIT_MS] = [200, 3000];

/**
 * Connects a `PresenterSession` to its page and to the server. Windows of one browser also share a BroadcastChannel, so
 * they need no server.
 */
export class PresenterSync {
  readonly session: PresenterSession;
  /** Fires when this window's part in the talk, or the list of other windows, has changed. */
  readonly changed = new Emitter<void>();
  private readonly channel = new BroadcastChannel(`present.v1.talk.${location.pathname}`);
  private readonly slideshow: Slideshow;
  private readonly bus: StageBus;
  private readonly connection: ServerConnection;

  constructor(slideshow: Slideshow, bus: StageBus, connection: ServerConnection, codeBlocks: CodeBlocks) {
    this.slideshow = slideshow;
    this.bus = bus;
    this.connection = connection;
    const host: SessionHost = {
      now: () => Date.now(),
      position: () => currentPosition(slideshow),
      ownEdits: () => codeBlocks.ownEdits().map((edit) => ({ kind: "snippet", ...edit })),
      stopOwnRuns: () => codeBlocks.stopOwnRuns(),
      show: (event) => bus.apply(event),
      clear: () => bus.cleared.emit(),
      sendToServer: (message) => connection.rights?.lead && connection.send(message),
      sendToWindows: (message) => this.channel.postMessage(message),
      changed: () => this.changed.emit(),
    };
    this.session = new PresenterSession(host, readSessionStart());
  }

  /** Joins the talk. Call it when every tool is listening to the bus. */
  start(): void {
    const { session, bus, connection } = this;
    // Moving about in the reading view is not giving the talk.
    bus.outgoing.listen((event) => (isOn("stage") || event.kind !== "position") && session.publish(event));
    this.channel.addEventListener("message", ({ data }) => session.receiveFromWindow(data));
    connection.messages.listen((message) => session.receiveFromServer(message));
    connection.changed.listen(() => {
      if (!connection.isOpen) session.loseServer();
      if (!connection.isOpen || !connection.rights?.lead) this.settleAfter(NEIGHBOUR_WAIT_MS);
    });
    this.changed.listen(() =>
      setMode("watched", !isPresenterView && session.part === "active" && this.hasPresenterViewBeside),
    );
    renumberAfterSaves(session, this.slideshow, bus);
    this.followViewChanges();
    this.followPageLifecycle();
    this.followCaret();
    session.open();
    this.settleAfter("static" in html.dataset ? NEIGHBOUR_WAIT_MS : SERVER_WAIT_MS);
  }

  /**
   * Call this when the user does something that only a speaker does, such as opening the presenter view. The window
   * takes the lead unless that would move other people. Returns true if it now takes part in the talk.
   */
  beginPresenting({ hasAudience = false } = {}): boolean {
    const { session } = this;
    session.settle();
    if (session.part === "active" || !session.isInUse) session.takeLead(hasAudience ? { hasAudience } : {});
    return session.part === "active";
  }

  /** Whether leaving the slide would take the caret from the presenter, in this window or in one that moves with it. */
  get isAnyoneTyping(): boolean {
    const { part, others } = this.session;
    return isTyping() || (part === "active" && others.active.some((window) => window.isTyping));
  }

  private get hasPresenterViewBeside(): boolean {
    return this.session.others.neighbours.some(({ view }) => view === "presenter");
  }

  private settleAfter(milliseconds: number): void {
    setTimeout(() => this.session.settle(), milliseconds);
  }

  private followViewChanges(): void {
    const { session, slideshow } = this;
    let wasOnStage = isOn("stage");
    const onModeChange = () => {
      const hasReturned = isOn("stage") && !wasOnStage;
      wasOnStage = isOn("stage");
      if (!hasReturned) return;
      if (session.part !== "active") return void (session.others.active.length > 0 || session.takeLead());
      // The reading view moves along with the talk, so any difference is one that its reader has made.
      const known = session.state.get("position")?.event;
      if (!known || !isSamePosition(known, slideshow.position)) session.publish(currentPosition(slideshow));
    };
    new MutationObserver(onModeChange).observe(html, { attributeFilter: ["class"] });
    document.addEventListener("fullscreenchange", () => {
      if (document.fullscreenElement === html) this.beginPresenting({ hasAudience: true });
    });
  }

  private followCaret(): void {
    // The focus is between two elements during these events. An element that is removed or hidden may fire none.
    const report = () => setTimeout(() => this.session.setTyping(isTyping()));
    for (const type of ["focusin", "focusout"]) addEventListener(type, report);
    this.slideshow.moved.listen(report);
  }

  private followPageLifecycle(): void {
    const { session } = this;
    addEventListener("pagehide", () => {
      saveSession(session);
      session.close();
    });
    addEventListener("pageshow", ({ persisted }) => {
      if (!persisted) return;
      takeSavedSession();
      session.open();
      this.settleAfter(NEIGHBOUR_WAIT_MS);
    });
  }
}
