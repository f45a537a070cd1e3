import type { Position, StageEvent } from "../../../server/protocol/stage.ts";
import { button, create } from "../dom.ts";
import type { Connection } from "../live/connection.ts";
import { isSamePosition, type Show } from "../stage/show.ts";
import { isOn } from "../stage/state.ts";
import type { Views } from "../stage/views.ts";
import type { Bus } from "./bus.ts";

/** These are for the room's screen. */
const notFollowed: readonly StageEvent["kind"][] = ["blackout", "invitation"];
/** These go on while the reader is elsewhere in the talk. */
const kept: readonly StageEvent["kind"][] = ["snippet", "stroke", "erase"];

/** A page that tracks the presenter. Its reader may wander off, and come back with one tap. */
export function follow(show: Show, views: Views, bus: Bus, connection: Connection): void {
  let presenter: Position | undefined;
  let wanders = false;
  let isLed = true;
  const status = create("span", { role: "status" });
  const back = button("", () => rejoin(), { class: "primary" });
  document.body.append(
    create("aside", { class: "following", "data-ui": true, "aria-label": "Following" }, status, back),
  );

  const describe = () => {
    const isLive = connection.isOpen && isLed && presenter !== undefined;
    back.hidden = !(wanders && presenter);
    back.textContent = `Back to the presenter (slide ${(presenter?.slide ?? 0) + 1})`;
    status.hidden = !back.hidden;
    status.className = isLive ? "live" : "";
    status.textContent = isLive ? "Following" : connection.isOpen ? "Waiting for the presenter" : "Connecting…";
  };
  const wander = (isAway: boolean) => {
    wanders = isAway && presenter !== undefined;
    describe();
  };
  const rejoin = () => {
    if (presenter) show.set(presenter);
    views.bringIntoView();
    wander(false);
  };
  const hear = (event: StageEvent) => {
    if (event.kind === "position") presenter = event;
    if (!notFollowed.includes(event.kind) && (!wanders || kept.includes(event.kind))) bus.show(event);
  };

  show.chosen.listen((position) => wander(!presenter || !isSamePosition(position, presenter)));
  addEventListener("scroll", () => {
    if (isOn("stage") || !presenter) return;
    // Scrolling within the presenter's slide is reading it.
    const { top = 0, bottom = 0 } = show.slides[presenter.slide]?.getBoundingClientRect() ?? {};
    wander(bottom < 60 || (top > innerHeight * 0.8 && top > 0));
  });
  connection.changed.listen(describe);
  connection.messages.listen((message) => {
    if (message.kind === "welcome" || message.kind === "led") isLed = message.kind === "welcome" || message.on;
    if (message.kind === "event") hear(message.sent.event);
    if (message.kind === "welcome" || message.kind === "state") {
      bus.cleared.emit();
      message.events.forEach(hear);
    }
    describe();
  });
  describe();
}
