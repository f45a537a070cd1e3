import type { PlayableCast } from "../../../server/protocol/cast.ts";
import { create, createButton, setAttributes } from "../dom.ts";

const TICK_MS = 25;

const formatTime = (seconds: number) =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

/** Plays one terminal recording. Its screen stands in for the still frame, which stays in the page for printing. */
export class CastPlayer {
  /** Is called when the user plays, pauses or seeks. */
  onOperated = () => {};
  private readonly element: HTMLElement;
  private readonly cast: PlayableCast;
  private readonly duration: number;
  private readonly screen = create("code", { class: "screen", "data-ui": true, hidden: true });
  private readonly button = createButton("Play", () => this.operate(!this.isPlaying, this.timeToResume));
  private readonly slider = create("input", { type: "range", step: "any", "aria-label": "Position in the recording" });
  private readonly clock = create("span");
  /** The index of the line that each row shows, and how many frames it took to get there. */
  private shown: { rows: number[]; frames: number } = { rows: [], frames: 0 };
  private start = { time: 0, at: 0 };
  private timer = 0;

  constructor(element: HTMLElement) {
    this.element = element;
    this.cast = JSON.parse(element.dataset.cast ?? "");
    this.duration = this.cast.frames.at(-1)?.[0] ?? 0;
    Object.assign(this.slider, { max: this.duration, value: 0 });
    this.slider.addEventListener("input", () => this.operate(this.isPlaying, this.slider.valueAsNumber));
    // After a drag, the arrow keys are meant for the talk.
    this.slider.addEventListener("pointerup", () => setTimeout(() => this.slider.blur()));
    this.clock.textContent = formatTime(this.duration);
    element.querySelector(":scope > pre")?.append(this.screen);
    element.append(create("div", { class: "cast-controls", "data-ui": true }, this.slider, this.clock, this.button));
  }

  get isPlaying(): boolean {
    return this.timer !== 0;
  }

  get time(): number {
    return Math.min(this.duration, this.start.time + (this.isPlaying ? (performance.now() - this.start.at) / 1000 : 0));
  }

  set(isPlaying: boolean, time: number): void {
    clearInterval(this.timer);
    this.start = { time, at: performance.now() };
    // A timer goes on in a window that is covered, where animation frames would not.
    this.timer = isPlaying && time < this.duration ? window.setInterval(() => this.tick(), TICK_MS) : 0;
    this.button.textContent = this.isPlaying ? "Pause" : time < this.duration ? "Play" : "Replay";
    this.button.toggleAttribute("data-playing", this.isPlaying);
    this.screen.hidden = false;
    this.draw();
  }

  /** Stops, and goes back to the still frame. */
  reset(): void {
    this.set(false, 0);
    this.screen.hidden = true;
    this.clock.textContent = formatTime(this.duration);
  }

  private get timeToResume(): number {
    return this.time < this.duration ? this.time : 0;
  }

  private operate(isPlaying: boolean, time: number): void {
    this.set(isPlaying, time);
    this.onOperated();
  }

  private tick(): void {
    if (this.time >= this.duration || !this.element.isConnected) this.set(false, this.time);
    else this.draw();
  }

  private draw(): void {
    const { time, cast, screen } = this;
    this.slider.valueAsNumber = time;
    this.clock.textContent = formatTime(time);
    setAttributes(this.slider, { "aria-valuetext": `${formatTime(time)} of ${formatTime(this.duration)}` });
    const frames = cast.frames.findLastIndex(([at]) => at <= time) + 1;
    if (frames === this.shown.frames) return;
    // A frame holds only what it changes, so going back starts from the first.
    const base = frames > this.shown.frames ? this.shown : { rows: [], frames: 0 };
    const rows = [...base.rows];
    for (const [, changes] of cast.frames.slice(base.frames, frames))
      for (const [row, line] of changes) rows[row] = line;
    for (let row = 0; row < Math.max(rows.length, this.shown.rows.length); row++) {
      const element = screen.children[row] ?? screen.appendChild(create("span"));
      if (rows[row] !== this.shown.rows[row]) element.replaceChildren(...this.createLine(rows[row] ?? 0));
    }
    this.shown = { rows, frames };
  }

  private createLine(index: number): HTMLElement[] {
    const { lines, styles } = this.cast;
    return (lines[index] ?? []).map(([text, style]) => create("span", { style: styles[style] || undefined }, text));
  }
}
