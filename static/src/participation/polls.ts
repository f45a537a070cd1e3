import { queryAll } from "../dom.ts";
import type { StageContext } from "../stage/commands.ts";
import { isOn, isPresenterView } from "../stage/state.ts";
import { JoinCards } from "./join-card.ts";
import { createPollControls } from "./poll-controls.ts";
import { displaySelfTest, displayToListener, displayToPresenter, displayToReader } from "./poll-displays.ts";
import { PollElement } from "./poll-element.ts";
import type { RoomClient } from "./room-client.ts";

interface PagePoll {
  poll: PollElement;
  /** The reader's own choice in a self-test. */
  chosen?: number;
  controls?: ReturnType<typeof createPollControls>;
}

/** A talk's page that has a server. */
export interface LivePage {
  stage: StageContext;
  room: RoomClient;
}

/** Manages the polls of a page. Without a `LivePage`, each is a self-test. */
export class PagePolls {
  private readonly live: (LivePage & { joinCards: JoinCards }) | undefined;
  private polls = new Map<HTMLElement, PagePoll>();
  /** The polls that this window has asked the server to open since it came to their slide. */
  private readonly announced = new Set<string>();

  constructor(live: LivePage | undefined) {
    this.live = live && { ...live, joinCards: new JoinCards(live.stage.connection) };
    if (!this.live) return;
    const { stage, room, joinCards } = this.live;
    let session: number | undefined;
    room.changed.listen(() => {
      if (!room.isConnected || session !== room.view.session) this.announced.clear();
      session = room.view.session;
      this.draw();
    });
    joinCards.changed.listen(() => this.draw());
    stage.sync?.changed.listen(() => this.openShownPolls());
    stage.slideshow.moved.listen((isOtherSlide) => {
      if (isOtherSlide) this.announced.clear();
      this.openShownPolls();
    });
  }

  /** Call this after a live update. */
  refresh(): void {
    const elements = queryAll(document, ".poll[data-poll]:not(.console *, .inset *, .notes *)");
    const create = (element: HTMLElement) => {
      const entry: PagePoll = { poll: new PollElement(element, (option) => this.choose(entry, option)) };
      return entry;
    };
    this.polls = new Map(elements.map((element) => [element, this.polls.get(element) ?? create(element)]));
    this.announced.clear();
    this.draw();
  }

  private choose(entry: PagePoll, option: number): void {
    const room = this.live?.room;
    const { id } = entry.poll;
    const poll = room?.view.polls?.[id];
    if (!room?.role) entry.chosen = option;
    else if (poll?.state === "open") room.submit({ kind: "vote", poll: id, round: poll.round, option });
    this.draw();
  }

  private draw(): void {
    const room = this.live?.room;
    for (const entry of this.polls.values()) {
      const { poll } = entry;
      if (room?.role === "presenter") this.drawForPresenter(entry, room);
      else if (room?.role === "listener") poll.draw(displayToListener(poll, room));
      else poll.draw(room && !poll.ownAnswers ? displayToReader() : displaySelfTest(poll, entry.chosen));
    }
    this.openShownPolls();
  }

  private drawForPresenter(entry: PagePoll, room: RoomClient): void {
    const { poll } = entry;
    poll.draw(displayToPresenter(poll, room));
    if (this.live?.joinCards.draw(poll.element)) poll.reportResize();
    // A speaker with one screen has no presenter view, so the slide has the buttons too.
    if (isPresenterView) return;
    entry.controls ??= createPollControls(room);
    if (!entry.controls.element.parentNode) poll.footer.append(entry.controls.element);
    entry.controls.draw(poll.id);
  }

  private openShownPolls(): void {
    const { stage, room } = this.live ?? {};
    if (!room?.isConnected || stage?.sync?.session.part !== "active" || !isOn("stage")) return;
    for (const [element, { poll }] of this.polls) {
      if (!stage.slideshow.current.contains(element) || element.closest(".later") || this.announced.has(poll.id))
        continue;
      this.announced.add(poll.id);
      room.command({ kind: "show-poll", poll: poll.id });
    }
  }
}
