import type { Place, RunChange, RunEnd } from "../../../server/protocol/snippet.ts";
import { button, create, setAttributes } from "../dom.ts";
import { dragWith, freePlace, keptOnSlide, type Movable, moving, resizing, steerWith } from "./placing.ts";
import { type Link, Terminal } from "./terminal.ts";

export interface PanelActions {
  run(): void;
  kill(): void;
  close(): void;
  /** Null is the end of input. */
  write(text: string | null): void;
  placed(place: Place): void;
  links(message: string): Link[];
}

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.max(1, Math.round(milliseconds))} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** A few words for the bar. What they leave out goes under the output. */
function summary({ outcome, message }: RunEnd): string {
  if (outcome === "exited") return message ? message.replace("exit status", "Exit") : "Exit 0";
  if (outcome === "build-failed") return "Build failed";
  if (outcome === "busy") return "Server busy";
  if (outcome === "killed" || outcome === "limit") return message === "killed" ? "Killed" : "Stopped";
  return "Cannot run";
}

/** A snippet's output, with its status, buttons and a line for input. */
export class Panel {
  /** Where the user put it. */
  chosenPlace: Place | undefined;
  private readonly code: HTMLElement;
  private readonly actions: PanelActions;
  private readonly terminal: Terminal;
  private readonly element = create("div", { class: "output", role: "group", "aria-label": "Run", "data-ui": true });
  private readonly status = create("span", { class: "output-status", role: "status" });
  private readonly badge = create("span", { class: "output-badge" }, "Recording");
  private readonly notices = create("div", { class: "output-notices", "aria-live": "polite" });
  private readonly input = create("form", { class: "output-input" });
  private readonly bar = create("div", { class: "output-bar" });
  private readonly runOrKill: HTMLButtonElement;
  private shownPlace: Place = { left: 0.5, top: 0.5, width: 0.48, height: 0.44 };
  private isOpen = false;
  private isRunning = false;

  constructor(code: HTMLElement, actions: PanelActions) {
    this.code = code;
    this.actions = actions;
    this.terminal = new Terminal(actions.links);
    // One button, so that it keeps the focus when a run ends.
    this.runOrKill = button("Kill", () => (this.isRunning ? actions.kill() : actions.run()));
    this.bar.append(this.badge, this.status, this.runOrKill, button("Close", actions.close));
    this.element.append(this.bar, this.terminal.element, this.notices, this.input);
    this.takeInput();
    this.allowMoving();
    new ResizeObserver(() => this.isOpen && this.arrange()).observe(code);
  }

  show(change: RunChange): void {
    if (change.kind === "start") this.start(change.recorded);
    else if (change.kind === "output") this.terminal.write(change.stream, change.text);
    else if (change.kind === "queued") this.setStatus("busy", `Waiting: number ${change.position} in line`);
    else if (change.kind === "building") this.setStatus("busy", "Building");
    else if (change.kind === "started") this.setStatus("running", "Running");
    else if (change.kind === "notice" || change.kind === "unconfined") this.notify(change.kind, change.text);
    else if (change.kind === "port" && /^https?:/.test(change.url)) {
      this.notify("port", "Open ", create("a", { href: change.url, target: "_blank", rel: "noopener" }, change.url));
    } else if (change.kind === "end") this.end(change);
  }

  place(place: Place): void {
    this.chosenPlace = keptOnSlide(place);
    this.moveTo(this.chosenPlace);
  }

  close(): void {
    this.isOpen = false;
    this.element.remove();
    this.terminal.clear();
  }

  /** On the stage it floats over its slide. In a flowing page it stands under its code. */
  rehome(): void {
    const slide = this.slide();
    const home = slide ?? this.code;
    if (!this.isOpen || this.element.parentElement === home) return;
    this.arrange();
    const title = "Drag or use the arrow keys to move. Drag an edge, or add Shift, to resize.";
    setAttributes(this.bar, { tabindex: slide && 0, title: slide && title });
    home.append(this.element);
  }

  /** Until the user has put it somewhere, it keeps out of the code's way. */
  private arrange(): void {
    const slide = this.slide();
    if (slide) this.moveTo(this.chosenPlace ?? freePlace(this.code, slide));
  }

  private slide(): HTMLElement | undefined {
    return this.code.closest<HTMLElement>(".stage .slides > article") ?? undefined;
  }

  private start(recorded: string | undefined): void {
    this.isOpen = true;
    this.rehome();
    // Of a slide's panels, the latest is on top.
    if (this.element.matches(":has(~ .output)")) this.element.parentElement?.append(this.element);
    this.terminal.clear();
    this.notices.replaceChildren();
    setAttributes(this.badge, { hidden: recorded === undefined, title: recorded });
    this.setStatus("busy", recorded === undefined ? "Starting" : "Playing");
  }

  private end(end: RunEnd): void {
    const { outcome, message, milliseconds, hint } = end;
    const words = summary(end);
    const state = outcome === "killed" ? "stopped" : message ? "failed" : "done";
    this.terminal.end();
    this.setStatus(state, milliseconds === undefined ? words : `${words} · ${duration(milliseconds)}`);
    if (outcome !== "exited" && message !== words.toLowerCase()) {
      this.notify("notice", message.charAt(0).toUpperCase() + message.slice(1));
    }
    if (hint) this.notify("notice", hint);
    for (const link of this.notices.querySelectorAll(".port")) link.remove();
  }

  private setStatus(state: "busy" | "running" | "done" | "failed" | "stopped", text: string): void {
    this.isRunning = state === "busy" || state === "running";
    this.element.dataset.state = state;
    this.status.textContent = text;
    this.runOrKill.textContent = this.isRunning ? "Kill" : "Run";
    this.input.hidden = state !== "running";
  }

  private notify(kind: string, ...content: (Node | string)[]): void {
    this.notices.append(create("p", { class: kind }, ...content));
  }

  private takeInput(): void {
    const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false", enterkeyhint: "send" };
    const field = create("input", { "aria-label": "Input for the program", placeholder: "Type input", ...plain });
    const send = (ending: string) => {
      if (field.value + ending) this.actions.write(field.value + ending);
      field.value = "";
    };
    const endInput = () => {
      send("");
      this.actions.write(null);
      this.input.hidden = true;
    };
    this.input.append(field, button("End input", endInput, { title: "End the input (Ctrl-D)" }));
    this.input.addEventListener("submit", (event) => {
      event.preventDefault();
      send("\n");
    });
    field.addEventListener("keydown", (event) => {
      if (event.key === "Escape") field.blur();
      else if (event.key === "d" && event.ctrlKey) endInput();
      else return;
      event.preventDefault();
    });
  }

  private allowMoving(): void {
    const movable: Movable = {
      slide: () => this.slide(),
      current: () => this.shownPlace,
      move: (place, isFinal) => {
        this.place(place);
        if (isFinal) this.actions.placed(this.shownPlace);
      },
    };
    dragWith(this.bar, moving, movable);
    steerWith(this.bar, movable);
    for (const sides of ["n", "e", "s", "w", "nw", "ne", "sw", "se"]) {
      dragWith(this.element.appendChild(create("div", { "data-sides": sides })), resizing(sides), movable);
    }
  }

  private moveTo(place: Place): void {
    this.shownPlace = place;
    for (const [name, part] of Object.entries(place))
      this.element.style.setProperty(`--panel-${name}`, `${part * 100}%`);
  }
}
