import { type Activities, noActivities } from "../deck/activities.ts";
import { ActionRefusal, applyRules, refuse } from "./actions.ts";
import { listenerRules } from "./listener-actions.ts";
import { presenterRules } from "./presenter-actions.ts";
import { RecordSet, type SessionRecords } from "./record-set.ts";
import type { Fact } from "./records.ts";
import type { OpenRecordStore } from "./storage.ts";
import type { Participant } from "./view-feed.ts";
import { ViewPublisher } from "./view-publisher.ts";
import { SessionViews } from "./views.ts";
import { WriteQueue } from "./write-queue.ts";

const REFRESH_MS = 1000;
const MAX_LISTENERS = 10_000;
const MAX_SESSION_CHARACTERS = 32_000_000;

export interface ParticipationOptions {
  name: string;
  openStore: OpenRecordStore;
  /** Rejects while the talk cannot be read. With `isFresh`, it must not answer from a moment ago. */
  loadActivities(isFresh: boolean): Promise<Activities>;
  /** Is called when no page takes part any more, and all is stored. */
  onIdle(): void;
}

/** Holds the polls, questions and exercises of one room. It takes the pages' actions, and has them stored. */
export class Participation {
  /** Call `refresh` before a page joins. */
  readonly publisher = new ViewPublisher(
    () => new SessionViews(this.records.current, this.activities, this.queue.isFailing),
  );
  private readonly options: ParticipationOptions;
  private readonly records = new RecordSet();
  private readonly ready: Promise<void>;
  private readonly queue: WriteQueue;
  /** A save can change a right answer, a solution or a setting without changing any page, so no page would tell. */
  private readonly refreshTimer = setInterval(() => void this.readActivities(false), REFRESH_MS).unref();
  private activities = noActivities;
  private users = 0;

  constructor(options: ParticipationOptions) {
    this.options = options;
    const store = options.openStore(options.name, {
      receive: (records) => this.publisher.noteChanges(this.records.merge(records)),
      listAll: () => this.records.records,
    });
    this.ready = store.ready;
    this.queue = new WriteQueue(store, () => {
      this.publisher.scheduleUpdate();
      this.checkIdle();
    });
  }

  /** Keeps this open until the returned function is called. */
  retain(): () => void {
    this.users++;
    return () => {
      this.users--;
      this.checkIdle();
    };
  }

  /** Resolves when what was stored has been read, and the talk is known as it is now. */
  async refresh(isFresh: boolean): Promise<void> {
    await this.ready;
    await this.readActivities(isFresh);
  }

  /** Takes an action, and answers once it is stored or refused. */
  act(page: Participant, id: string, action: unknown, hasPresenter: () => boolean): void {
    try {
      const records = this.records.write(this.toFacts(page, action, hasPresenter));
      this.publisher.noteChanges(records);
      this.queue.add(records, () => this.publisher.afterUpdate(() => page.send({ kind: "acted", id })));
    } catch (error) {
      if (!(error instanceof ActionRefusal)) throw error;
      page.send({ kind: "acted", id, refusal: error.message });
    }
  }

  get sessions(): SessionRecords[] {
    return this.records.sessions;
  }

  async close(): Promise<void> {
    clearInterval(this.refreshTimer);
    this.publisher.close();
    await this.queue.close();
  }

  private async readActivities(isFresh: boolean): Promise<void> {
    const activities = await this.options.loadActivities(isFresh).catch(() => this.activities);
    if (activities === this.activities) return;
    this.activities = activities;
    this.publisher.noteChangeForAll();
  }

  private toFacts({ role, listener }: Participant, action: unknown, hasPresenter: () => boolean): Fact[] {
    const session = this.records.current;
    const context = { session, activities: this.activities, listener };
    if (role !== "listener") return applyRules(presenterRules, action, context);
    // Anyone can name a room that nobody leads, and must not be able to fill the disk with those.
    if (session.size === 0 && !hasPresenter()) refuse("The presenter is not here yet.");
    const isOneTooMany = session.listenerCount >= MAX_LISTENERS && session.listOf(listener).length === 0;
    if (isOneTooMany || session.size >= MAX_SESSION_CHARACTERS) refuse("This room is full.");
    return applyRules(listenerRules, action, context);
  }

  private checkIdle(): void {
    if (this.users === 0 && this.queue.isEmpty) this.options.onIdle();
  }
}
