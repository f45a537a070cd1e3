import type { SlidePosition, StageEvent } from "../../../server/protocol/stage.ts";
import { create, createButton } from "../dom.ts";
import type { ServerConnection } from "../live/connection.ts";
import { isSamePosition, type Slideshow } from "../stage/slideshow.ts";
import { isOn } from "../stage/state.ts";
import type { ViewSwitcher } from "../stage/view-switcher.ts";
import type { StageBus } from "./bus.ts";

/** Followers ignore these events, which are meant for the projector. */
const projectorOnly: readonly StageEvent["kind"][] = ["blackout", "invitation"];
/** These events apply even while the reader is elsewhere in the talk. */
const alwaysApplied: readonly StageEvent["kind"][] = ["snippet", "stroke", "erase"];

/** Makes the page follow the presenter. The reader may browse other slides, and come back with one tap. */
export function followPresenter(
  slideshow: Slideshow,
  views: ViewSwitcher,
  bus: StageBus,
  connection: ServerConnection,
): void {
  let presenter: SlidePosition | undefined;
  let isBrowsing = false;
  let hasPresenter = true;
  const status = create("span", { role: "status" });
  const back = createButton("", () => rejoin(), { class: "primary" });
  document.body.append(
    create("aside", { class: "following", "data-ui": true, "aria-label": "Following" }, status, back),
  );

  const drawStatus = () => {
    const isLive = connection.isOpen && hasPresenter && presenter !== undefined;
    back.hidden = !(isBrowsing && presenter);
    back.textContent = `Back to the presenter (slide ${(presenter?.slide ?? 0) + 1})`;
    status.hidden = !back.hidden;
    status.className = isLive ? "live" : "";
    status.textContent = isLive ? "Following" : connection.isOpen ? "Waiting for the presenter" : "Connecting…";
  };
  const setBrowsing = (isAway: boolean) => {
    isBrowsing = isAway && presenter !== undefined;
    drawStatus();
  };
  const rejoin = () => {
    if (presenter) slideshow.set(presenter);
    views.scrollToCurrent();
    setBrowsing(false);
  };
  const handleEvent = (event: StageEvent) => {
    if (event.kind === "position") presenter = event;
    if (!projectorOnly.includes(event.kind) && (!isBrowsing || alwaysApplied.includes(event.kind))) bus.apply(event);
  };

  slideshow.navigated.listen((position) => setBrowsing(!presenter || !isSamePosition(position, presenter)));
  addEventListener("scroll", () => {
    if (isOn("stage") || !presenter) return;
    // A reader who scrolls within the presenter's slide is still following.
    const { top = 0, bottom = 0 } = slideshow.slides[presenter.slide]?.getBoundingClientRect() ?? {};
    setBrowsing(bottom < 60 || (top > innerHeight * 0.8 && top > 0));
  });
  connection.changed.listen(drawStatus);
  connection.messages.listen((message) => {
    if (message.kind === "welcome" || message.kind === "led") hasPresenter = message.kind === "welcome" || message.on;
    if (message.kind === "event") handleEvent(message.sent.event);
    if (message.kind === "welcome" || message.kind === "state") {
      bus.cleared.emit();
      message.events.forEach(handleEvent);
    }
    drawStatus();
  });
  drawStatus();
}
