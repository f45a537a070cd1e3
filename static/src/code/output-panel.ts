import { findRuntime } from "../../../server/protocol/runtimes.ts";
import type { PanelRect, RunChange, RunEnd } from "../../../server/protocol/snippet.ts";
import { create, createButton, setAttributes } from "../dom.ts";
import { InputLine } from "./input-line.ts";
import { addArrowKeys, addDragHandle, createResizer, type MovablePanel, moveRect } from "./panel-dragging.ts";
import { PanelPlacement } from "./panel-placement.ts";
import type { PreviewSlot } from "./preview-slot.ts";
import { type OutputLink, TerminalView } from "./terminal-view.ts";

export interface PanelActions {
  run(): void;
  hasRecording(): boolean;
  playRecording(): void;
  kill(): void;
  close(): void;
  /** Writes to the program's input. Null ends the input. */
  write(text: string | null): void;
  /** Tells whether this window started the run, and its program reads input. */
  expectsInput(): boolean;
  onMoved(place: PanelRect): void;
  findLinks(message: string): OutputLink[];
}

const sourceNames = { server: "Server", browser: "Browser", recording: "Recording" };

function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.max(1, Math.round(milliseconds))} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** Describes the end of a run in a few words for the status bar. The details go under the output. */
function summarizeEnd({ outcome, message }: RunEnd): string {
  if (outcome === "exited") return message ? message.replace("exit status", "Exit") : "Exit 0";
  if (outcome === "build-failed") return "Build failed";
  if (outcome === "busy") return "Server busy";
  if (outcome === "killed" || outcome === "limit") return message === "killed" ? "Killed" : "Stopped";
  return "Cannot run";
}

/** Shows a snippet's output, with its status, buttons and a line for input. */
export class OutputPanel {
  private readonly placement: PanelPlacement;
  private readonly actions: PanelActions;
  private readonly preview: PreviewSlot;
  /** SQL prints tables, and reads no input. */
  private readonly isSql: boolean;
  private readonly terminal: TerminalView;
  private readonly element = create("div", { class: "output", role: "group", "aria-label": "Run", "data-ui": true });
  private readonly status = create("span", { class: "output-status", role: "status" });
  private readonly badge = create("span", { class: "output-badge" });
  private readonly recordingButton: HTMLButtonElement;
  private readonly notices = create("div", { class: "output-notices", "aria-live": "polite" });
  private readonly input: InputLine;
  private readonly bar = create("div", { class: "output-bar" });
  private readonly runOrKill: HTMLButtonElement;
  private isOpen = false;
  private isRunning = false;
  private focusAtStart: Element | null = null;

  constructor(code: HTMLElement, preview: PreviewSlot, actions: PanelActions) {
    this.preview = preview;
    this.placement = new PanelPlacement(this.element, code);
    this.actions = actions;
    this.isSql = findRuntime(code.dataset.lang) === "sql";
    this.terminal = new TerminalView(actions.findLinks, this.isSql);
    this.input = new InputLine(actions.write);
    // Run and Kill are one button, so that it keeps the focus when a run ends.
    this.runOrKill = createButton("Kill", () => (this.isRunning ? actions.kill() : actions.run()));
    this.recordingButton = createButton("Recording", actions.playRecording, {
      title: "Play the recording of the original code",
    });
    this.bar.append(
      this.badge,
      this.status,
      this.recordingButton,
      this.runOrKill,
      createButton("Close", actions.close),
    );
    this.element.append(this.bar, this.terminal.element, this.notices, this.input.element);
    this.enableDragging();
  }

  /** Set once the user has moved or resized the panel. */
  get userRect(): PanelRect | undefined {
    return this.placement.userRect;
  }

  /** Points the panel at the element that has replaced its code's. */
  setCode(code: HTMLElement): void {
    this.placement.setCode(code);
  }

  show(change: RunChange): void {
    if (change.kind === "start") this.start(change);
    else if (change.kind === "output") this.terminal.write(change.stream, change.text);
    else if (change.kind === "queued") this.setStatus("busy", `Waiting: number ${change.position} in line`);
    else if (change.kind === "building") this.setStatus("busy", "Building");
    else if (change.kind === "loading") this.setStatus("busy", change.text, change.percent);
    else if (change.kind === "preview") this.showPreview();
    else if (change.kind === "started") this.showRunning();
    else if (change.kind === "notice" || change.kind === "unconfined") this.addNotice(change.kind, change.text);
    else if (change.kind === "port" && /^https?:/.test(change.url)) {
      this.addNotice("port", "Open ", create("a", { href: change.url, target: "_blank", rel: "noopener" }, change.url));
    } else if (change.kind === "end") this.end(change);
  }

  setUserRect(rect: PanelRect): void {
    this.placement.setUserRect(rect);
  }

  close(): void {
    this.isOpen = false;
    this.input.close();
    this.preview.close();
    this.placement.close();
    this.element.style.removeProperty("--least-height");
    this.terminal.clear();
  }

  /**
   * Moves the panel to the right parent: it floats over its slide on the stage, and follows its code on a scrolling
   * page.
   */
  reparent(): void {
    if (!this.isOpen) return;
    this.placement.open();
    const { slide } = this.placement;
    const title = "Drag or use the arrow keys to move. Drag an edge, or add Shift, to resize.";
    setAttributes(this.bar, { tabindex: slide && 0, title: slide && title });
  }

  private start({ recorded, place }: Extract<RunChange, { kind: "start" }>): void {
    // A panel that is run again keeps its height until the run ends, so that the slide does not jump.
    if (this.isOpen) this.element.style.setProperty("--least-height", `${this.element.offsetHeight}px`);
    this.isOpen = true;
    this.reparent();
    // The panel of the latest run goes on top of the slide's other panels.
    if (this.element.matches(":has(~ .output)")) this.element.parentElement?.append(this.element);
    this.terminal.clear();
    this.notices.replaceChildren();
    const source = recorded === undefined ? place : "recording";
    this.badge.textContent = source ? sourceNames[source] : "";
    setAttributes(this.badge, { hidden: !source, title: recorded, "data-source": source });
    this.recordingButton.hidden = recorded !== undefined || !this.actions.hasRecording();
    this.setStatus("busy", recorded === undefined ? "Starting" : "Playing");
    this.focusAtStart = document.activeElement;
  }

  private showPreview(): void {
    this.setStatus("running", "Preview");
    this.element.dataset.preview = "";
    this.placement.redock();
    this.preview.open().then(
      (frame) => frame && this.terminal.element.after(frame),
      ({ message }: Error) => this.addNotice("notice", `The preview cannot be shown. ${message}`),
    );
  }

  private showRunning(): void {
    this.setStatus("running", "Running");
    if (this.isSql) return;
    this.input.open();
    if (this.actions.expectsInput()) this.input.takeKeys(this.focusAtStart);
  }

  private end(end: RunEnd): void {
    const { outcome, message, milliseconds, hint } = end;
    const summary = summarizeEnd(end);
    const state = outcome === "killed" ? "stopped" : message ? "failed" : "done";
    this.terminal.end();
    this.setStatus(state, milliseconds === undefined ? summary : `${summary} · ${formatDuration(milliseconds)}`);
    if (outcome !== "exited" && message !== summary.toLowerCase()) {
      this.addNotice("notice", message.charAt(0).toUpperCase() + message.slice(1));
    }
    if (hint) this.addNotice("notice", hint);
    for (const link of this.notices.querySelectorAll(".port")) link.remove();
  }

  private setStatus(state: "busy" | "running" | "done" | "failed" | "stopped", text: string, percent = 0): void {
    this.bar.style.setProperty("--percent", `${percent}%`);
    this.isRunning = state === "busy" || state === "running";
    this.element.dataset.state = state;
    this.status.textContent = text;
    this.runOrKill.textContent = this.isRunning ? "Kill" : "Run";
    if (state === "running") return;
    this.input.close();
    this.preview.close();
  }

  private addNotice(kind: string, ...content: (Node | string)[]): void {
    this.notices.append(create("p", { class: kind }, ...content));
  }

  private enableDragging(): void {
    const movable: MovablePanel = {
      slide: () => this.placement.slide,
      current: () => this.placement.rect,
      move: (rect, isFinal) => {
        this.setUserRect(rect);
        if (isFinal) this.actions.onMoved(this.placement.rect);
      },
    };
    addDragHandle(this.bar, moveRect, movable);
    addArrowKeys(this.bar, movable);
    for (const sides of ["n", "e", "s", "w", "nw", "ne", "sw", "se"]) {
      addDragHandle(this.element.appendChild(create("div", { "data-sides": sides })), createResizer(sides), movable);
    }
  }
}
