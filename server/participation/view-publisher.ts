import type { RoomRecord } from "./records.ts";
import { type Participant, ViewFeed } from "./view-feed.ts";
import type { SessionViews } from "./views.ts";

/** Changes wait this long for others, so that a room that votes at once causes few messages. */
const UPDATE_DELAY_MS = 40;
/** The list of questions goes to every listener, so votes on it are passed on no more often than this. */
const QUESTIONS_INTERVAL_MS = 1000;

/** Decides when the pages of a room hear of changes. */
export class ViewPublisher {
  private readonly createViews: () => SessionViews;
  private readonly feeds = { console: new ViewFeed(), projector: new ViewFeed(), listener: new ViewFeed() };
  /** Each listener has a feed too, for what they have done themselves. Their tabs share it. */
  private readonly ownFeeds = new Map<string, ViewFeed>();
  private readonly changedListeners = new Set<string>();
  private readonly callbacks: (() => void)[] = [];
  private timer: NodeJS.Timeout | undefined;
  private questionsTimer: NodeJS.Timeout | undefined;
  private questionsAreHeld = false;

  constructor(createViews: () => SessionViews) {
    this.createViews = createViews;
  }

  /** Sends a page its whole view, and then each change. */
  join(page: Participant): void {
    this.feeds[page.role].add(page);
    if (page.role === "listener") {
      const feed = this.ownFeeds.get(page.listener) ?? new ViewFeed();
      this.ownFeeds.set(page.listener, feed);
      feed.add(page);
      this.changedListeners.add(page.listener);
    }
    this.scheduleUpdate();
  }

  leave(page: Participant): void {
    this.feeds[page.role].remove(page);
    this.ownFeeds.get(page.listener)?.remove(page);
    if (this.ownFeeds.get(page.listener)?.isEmpty) this.ownFeeds.delete(page.listener);
  }

  noteChanges(records: readonly RoomRecord[]): void {
    for (const record of records) if ("listener" in record) this.changedListeners.add(record.listener);
    if (records.some((record) => !("listener" in record))) this.noteChangeForAll();
    if (records.length > 0) this.scheduleUpdate();
  }

  noteChangeForAll(): void {
    for (const listener of this.ownFeeds.keys()) this.changedListeners.add(listener);
    this.scheduleUpdate();
  }

  scheduleUpdate(): void {
    this.timer ??= setTimeout(() => this.update(), UPDATE_DELAY_MS).unref();
  }

  /** Calls back once the pages have the room as it is now, so that no page hears of an action before its effect. */
  afterUpdate(callback: () => void): void {
    this.callbacks.push(callback);
    this.scheduleUpdate();
  }

  close(): void {
    for (const timer of [this.timer, this.questionsTimer]) clearTimeout(timer);
  }

  private update(): void {
    this.timer = undefined;
    const views = this.createViews();
    for (const role of ["projector", "console"] as const) {
      if (!this.feeds[role].isEmpty) this.feeds[role].update(views.forRole(role));
    }
    this.updateListeners(views);
    for (const callback of this.callbacks.splice(0)) callback();
  }

  private updateListeners(views: SessionViews): void {
    for (const listener of this.changedListeners)
      this.ownFeeds.get(listener)?.update({ own: views.forListener(listener) });
    this.changedListeners.clear();
    const { questions, ...rest } = views.forRole("listener");
    this.questionsAreHeld = this.questionsTimer !== undefined;
    const changed = this.feeds.listener.update(this.questionsAreHeld ? rest : { ...rest, questions });
    if (!changed.includes("questions")) return;
    this.questionsTimer = setTimeout(() => {
      this.questionsTimer = undefined;
      if (this.questionsAreHeld) this.scheduleUpdate();
    }, QUESTIONS_INTERVAL_MS).unref();
  }
}
