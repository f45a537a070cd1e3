import { create, createButton } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { html } from "../stage/state.ts";
import type { PresenterSession } from "../sync/presenter-session.ts";
import { clearedTimer, toggleTimer, usedMs } from "../sync/timer-rules.ts";

const WARNING_FRACTION = 0.1;

function formatTime(seconds: number): string {
  const pad = (value: number) => String(Math.floor(value)).padStart(2, "0");
  const minutes =
    seconds < 3600 ? Math.floor(seconds / 60) : `${Math.floor(seconds / 3600)}:${pad((seconds / 60) % 60)}`;
  return `${minutes}:${pad(seconds % 60)}`;
}

function createDial(name: string) {
  const [label, value] = [create("span", { class: "label" }, name), create("span", { class: "value" })];
  return { label, value, element: create("div", { class: "dial", "data-dial": name.toLowerCase() }, label, value) };
}

/** Shows the time of day, and the time used and left. The timer is part of the talk's state, so all windows share it. */
export class TalkTimer {
  private readonly dials = { used: createDial("Used"), left: createDial("Left"), now: createDial("Clock") };
  private readonly toggleButton = createButton("", () => this.toggle());
  private readonly pace = create("div", { class: "pace", "aria-hidden": "true" });
  readonly element = create("section", { class: "clock", "aria-label": "Time" });
  private readonly session: PresenterSession;
  private readonly slideshow: Slideshow;

  constructor(slideshow: Slideshow, session: PresenterSession) {
    this.slideshow = slideshow;
    this.session = session;
    const buttons = create(
      "div",
      { class: "buttons" },
      this.toggleButton,
      createButton("Reset", () => this.reset()),
    );
    this.element.append(...Object.values(this.dials).map(({ element }) => element), buttons, this.pace);
    slideshow.moved.listen(() => this.draw());
    setInterval(() => this.draw(), 250);
    this.draw();
  }

  toggle(): void {
    this.session.publish(toggleTimer(this.timer, this.session.now()));
    this.draw();
  }

  reset(): void {
    this.session.publish({ ...clearedTimer, isSeen: true });
    this.draw();
  }

  private get timer() {
    return this.session.state.get("timer")?.event ?? clearedTimer;
  }

  private draw(): void {
    const [used, allowed] = [
      Math.floor(usedMs(this.timer, this.session.now()) / 1000),
      Number(html.dataset.duration ?? 0),
    ];
    const left = allowed - used;
    const texts = new Map<Element, string>([
      [this.dials.used.value, formatTime(used)],
      [this.dials.left.label, left < 0 ? "Over" : "Left"],
      [this.dials.left.value, formatTime(Math.abs(left))],
      [this.dials.now.value, new Date().toLocaleTimeString([], { hour: "numeric", minute: "2-digit" })],
      [this.toggleButton, this.timer.startedAt ? "Pause" : "Start"],
    ]);
    for (const [element, text] of texts) if (element.textContent !== text) element.textContent = text;
    this.dials.left.element.hidden = !allowed;
    this.dials.left.element.dataset.state = left < 0 ? "over" : left <= allowed * WARNING_FRACTION ? "short" : "";
    const { position, count } = this.slideshow;
    this.pace.style.setProperty("--slides", String(Math.min(1, position.slide / Math.max(1, count - 1))));
    this.pace.style.setProperty("--time", String(allowed ? Math.min(1, used / allowed) : -1));
  }
}
