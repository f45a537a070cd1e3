import { pagePath } from "../address.ts";
import { button, create } from "../dom.ts";
import type { Show } from "../stage/show.ts";
import { html } from "../stage/state.ts";
import { storedNumber } from "./storage.ts";

const WARNING_SHARE = 0.1;

function span(seconds: number): string {
  const two = (value: number) => String(Math.floor(value)).padStart(2, "0");
  const minutes =
    seconds < 3600 ? Math.floor(seconds / 60) : `${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}`;
  return `${minutes}:${two(seconds % 60)}`;
}

function dial(name: string) {
  const [label, value] = [create("span", { class: "label" }, name), create("span", { class: "value" })];
  return { label, value, element: create("div", { class: "dial", "data-dial": name.toLowerCase() }, label, value) };
}

/** The time of day, and the talk's time used and left. It starts by itself when the talk first moves. */
export class Clock {
  private readonly dials = { used: dial("Used"), left: dial("Left"), now: dial("Clock") };
  private readonly toggler = button("", () => this.toggle());
  private readonly pace = create("div", { class: "pace", "aria-hidden": "true" });
  readonly element = create("section", { class: "clock", "aria-label": "Time" });
  /** When it was last started, or 0 while it stands. */
  private readonly since = storedNumber("sessionStorage", `since.${pagePath}`, 0);
  private readonly banked = storedNumber("sessionStorage", `banked.${pagePath}`, 0);
  private readonly show: Show;

  constructor(show: Show) {
    this.show = show;
    const buttons = create(
      "div",
      { class: "buttons" },
      this.toggler,
      button("Reset", () => this.reset()),
    );
    this.element.append(...Object.values(this.dials).map(({ element }) => element), buttons, this.pace);
    show.moved.listen((isOtherSlide) => {
      if (isOtherSlide && show.position.slide > 0 && this.usedMs === 0 && !this.since.get()) this.toggle();
      this.draw();
    });
    setInterval(() => this.draw(), 250);
    this.draw();
  }

  toggle(): void {
    this.banked.set(this.usedMs);
    this.since.set(this.since.get() ? 0 : Date.now());
    this.draw();
  }

  reset(): void {
    this.banked.set(0);
    this.since.set(0);
    this.draw();
  }

  private get usedMs(): number {
    return this.banked.get() + (this.since.get() ? Date.now() - this.since.get() : 0);
  }

  private draw(): void {
    const [used, allowed] = [Math.floor(this.usedMs / 1000), Number(html.dataset.duration ?? 0)];
    const left = allowed - used;
    const texts = new Map<Element, string>([
      [this.dials.used.value, span(used)],
      [this.dials.left.label, left < 0 ? "Over" : "Left"],
      [this.dials.left.value, span(Math.abs(left))],
      [this.dials.now.value, new Date().toLocaleTimeString([], { hour: "numeric", minute: "2-digit" })],
      [this.toggler, this.since.get() ? "Pause" : "Start"],
    ]);
    for (const [element, text] of texts) if (element.textContent !== text) element.textContent = text;
    this.dials.left.element.hidden = !allowed;
    this.dials.left.element.dataset.state = left < 0 ? "over" : left <= allowed * WARNING_SHARE ? "short" : "";
    const { position, slides } = this.show;
    this.pace.style.setProperty("--slides", String(position.slide / Math.max(1, slides.length - 1)));
    this.pace.style.setProperty("--time", String(allowed ? Math.min(1, used / allowed) : -1));
  }
}
