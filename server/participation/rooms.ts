import { type PageStore, resultOf } from "../pages/page-store.ts";
import type { LiveTalk } from "../protocol/live.ts";
import { Participation } from "./participation.ts";
import type { OpenRecordStore } from "./storage.ts";

interface ParticipationRoomsOptions {
  pages: PageStore;
  openStore: OpenRecordStore;
  /** Without a presenter view nobody would read a question, so none is taken. */
  hasPresenterView: boolean;
}

/** Holds the participation of each room for as long as a page uses it, or some of it is not stored yet. */
export class ParticipationRooms {
  private readonly rooms = new Map<string, Participation>();
  private readonly options: ParticipationRoomsOptions;

  constructor(options: ParticipationRoomsOptions) {
    this.options = options;
  }

  /** Call `release` when you are done with the room. */
  open({ path, leader }: LiveTalk): { participation: Participation; release(): void } {
    const name = `${leader}/${path}`;
    const participation: Participation =
      this.rooms.get(name) ??
      new Participation({
        name,
        openStore: this.options.openStore,
        loadActivities: (isFresh) => this.loadActivities(path, isFresh),
        onIdle: () => this.rooms.get(name) === participation && this.rooms.delete(name) && void participation.close(),
      });
    this.rooms.set(name, participation);
    return { participation, release: participation.retain() };
  }

  async close(): Promise<void> {
    const open = [...this.rooms.values()];
    this.rooms.clear();
    await Promise.all(open.map((each) => each.close()));
  }

  private async loadActivities(path: string, isFresh: boolean) {
    const { pages, hasPresenterView } = this.options;
    return resultOf(await pages.getEntry("activities", { path, hasPresenterView }, isFresh ? 0 : undefined));
  }
}
