import type { StageEvent } from "../../../server/protocol/stage.ts";
import { create, createButton, queryAll } from "../dom.ts";
import type { ServerConnection } from "../live/connection.ts";
import { isSamePosition, type Slideshow } from "../stage/slideshow.ts";
import { isOn, isTyping, setMode } from "../stage/state.ts";
import { showStep } from "../stage/steps.ts";
import type { ViewSwitcher } from "../stage/view-switcher.ts";
import type { StageBus } from "./bus.ts";
import { FollowerSession } from "./follower-session.ts";
import { outlineOf } from "./outline.ts";
import { catchUpWithSave } from "./renumbering.ts";

/** Followers ignore these events, which are meant for the room. */
const roomOnly: readonly StageEvent["kind"][] = ["blackout", "invitation", "overview", "timer"];
/** These events apply even while the reader is elsewhere in the talk. */
const alwaysApplied: readonly StageEvent["kind"][] = ["snippet", "stroke"];
/** These are shown afresh when the reader comes back. */
const caughtUp: readonly StageEvent["kind"][] = ["position", "zoom", "scroll"];
/** In the reading view, this many of the slides to come may be in sight. */
const SLIDES_IN_SIGHT = 4;

/** Lists the exercises that the reader has begun here and not yet solved. */
const findWorkInProgress = () => queryAll(document, ".exercise[data-working]");

/** Makes the page follow the presenter. The reader may browse other slides, and come back with one tap. */
export class Follower {
  private readonly session: FollowerSession;
  private readonly status = create("span", { role: "status" });
  private readonly back = createButton("", () => this.rejoin(), { class: "primary" });
  private readonly slideshow: Slideshow;
  private readonly views: ViewSwitcher;
  private readonly bus: StageBus;
  private readonly connection: ServerConnection;
  private pointer: StageEvent = { kind: "pointer", at: null };
  private isBrowsing = false;

  constructor(slideshow: Slideshow, views: ViewSwitcher, bus: StageBus, connection: ServerConnection) {
    this.slideshow = slideshow;
    this.views = views;
    this.bus = bus;
    this.connection = connection;
    this.session = new FollowerSession({ show: (event) => this.show(event), clear: () => bus.cleared.emit() });
  }

  start(): void {
    const { slideshow, connection, session } = this;
    const attributes = { class: "following", "data-ui": true, "aria-label": "Following" };
    document.body.append(create("aside", attributes, this.status, this.back));
    slideshow.navigated.listen((position) => this.setBrowsing(!this.target || !isSamePosition(position, this.target)));
    slideshow.moved.listen(() => this.hideComingSteps());
    addEventListener("scroll", () => this.checkScroll());
    let outline = outlineOf(slideshow);
    slideshow.slidesChanged.listen(() => {
      if (!this.isBrowsing) catchUpWithSave(session.state, slideshow, this.bus, outline);
      outline = outlineOf(slideshow);
    });
    connection.changed.listen(() => {
      if (!connection.isOpen) session.loseServer();
      this.draw();
    });
    connection.messages.listen((message) => {
      session.receiveFromServer(message);
      this.draw();
    });
    this.draw();
  }

  private get target() {
    return this.session.state.get("position")?.event;
  }

  private show(event: StageEvent): void {
    if (event.kind === "pointer") this.pointer = event;
    const isTurn = event.kind === "position" && !event.renumberedFrom && event.slide !== this.slideshow.position.slide;
    if (isTurn && (isTyping() || findWorkInProgress().length > 0)) this.setBrowsing(true);
    if (!roomOnly.includes(event.kind) && (!this.isBrowsing || alwaysApplied.includes(event.kind)))
      this.bus.apply(event);
  }

  private rejoin(): void {
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    this.setBrowsing(false);
    this.views.scrollToCurrent();
  }

  private setBrowsing(isAway: boolean): void {
    const wasBrowsing = this.isBrowsing;
    this.isBrowsing = isAway && this.target !== undefined;
    if (this.isBrowsing === wasBrowsing) return;
    this.bus.apply(this.isBrowsing ? { kind: "pointer", at: null } : this.pointer);
    if (!this.isBrowsing) {
      for (const exercise of findWorkInProgress()) delete exercise.dataset.working;
      for (const { event } of this.session.state.entries) if (caughtUp.includes(event.kind)) this.bus.apply(event);
    }
    this.draw();
  }

  /** A reader who scrolls within the presenter's slide is still following. */
  private checkScroll(): void {
    if (isOn("stage") || !this.target || (this.isBrowsing && isTyping())) return;
    const { slide } = this.isBrowsing ? this.target : this.slideshow.position;
    const { top = 0, bottom = 0 } = this.slideshow.slides[slide]?.getBoundingClientRect() ?? {};
    const isAway = bottom < 60 || top > innerHeight * 0.8;
    // Someone who is browsing comes back only once the slide is near the top, so that the page does not jump at them.
    if (isAway || top < innerHeight * 0.25) this.setBrowsing(isAway);
  }

  private hideComingSteps(): void {
    const { slides, position } = this.slideshow;
    for (const slide of slides.slice(position.slide + 1, position.slide + 1 + SLIDES_IN_SIGHT)) showStep(slide, 0);
  }

  private draw(): void {
    const { status, back, connection, target } = this;
    const isLive = connection.isOpen && this.session.hasPresenter && target !== undefined;
    const texts = new Map<HTMLElement, string>([
      [back, `Back to the presenter (slide ${(target?.slide ?? 0) + 1})`],
      [status, isLive ? "Following" : connection.isOpen ? "Waiting for the presenter" : "Connecting…"],
    ]);
    for (const [element, text] of texts) if (element.textContent !== text) element.textContent = text;
    back.hidden = !this.isBrowsing;
    status.hidden = this.isBrowsing;
    status.classList.toggle("live", isLive);
    setMode("in-step", isLive && !this.isBrowsing);
  }
}
