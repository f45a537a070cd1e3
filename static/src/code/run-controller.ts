import { OutputBatcher } from "../../../server/protocol/output-batcher.ts";
import type { RunChange, RunEnd, SnippetChange } from "../../../server/protocol/snippet.ts";
import { isFollower } from "../stage/state.ts";
import type { EditableCode } from "./editable-code.ts";
import { OutputPanel } from "./output-panel.ts";
import { PreviewSlot } from "./preview-slot.ts";
import { readsInput } from "./reads-input.ts";
import { RunChain } from "./run-chain.ts";
import type { RunHandle } from "./runs.ts";
import { findSourceMentions } from "./source-mentions.ts";
import type { OutputLink } from "./terminal-view.ts";

const killed: RunEnd = { kind: "end", outcome: "killed", message: "killed" };

/** Runs a snippet and shows its output, or mirrors a run that another window started. */
export class SnippetRunController {
  private readonly listing: EditableCode;
  private readonly batcher: OutputBatcher;
  private readonly isTrusted: boolean;
  private cachedPanel: OutputPanel | undefined;
  private localRun: RunHandle | undefined;
  /** True while the panel mirrors another window's run that has not ended. */
  private isMirroring = false;
  /** True if the latest run, whether or not it has ended, came from another window. */
  private isMirrored = false;
  /** Identifies the run that this window started, for as long as the panel shows it. */
  private ownRun = Number.NaN;
  /** True while a follower who has a run of their own is shown the talk's state afresh. */
  private ignoresReplay = false;
  /** True while the panel shows a run of edited code. */
  isOfEdit = false;

  /** Code that is not trusted runs on the server only when `run` is told so. */
  constructor(listing: EditableCode, send: (change: SnippetChange) => void, isTrusted = true) {
    this.isTrusted = isTrusted;
    this.listing = listing;
    this.batcher = new OutputBatcher(send);
  }

  run(mayUseServer = this.isTrusted): void {
    this.createRun().start(mayUseServer);
  }

  apply(change: Exclude<SnippetChange, { kind: "edit" | "exercise" }>): void {
    if (this.ignoresReplay) return;
    if (change.kind === "kill") this.stopLocalRun();
    else if (change.kind === "input") this.localRun && this.write(change.text);
    else if (change.kind === "place") this.panel.setUserRect(change.place);
    else if (change.kind === "close") this.close();
    // When the talk's state is shown afresh, this window's own run comes back to it, and must go on.
    else if (change.kind === "start" ? change.run !== this.ownRun : this.isMirroring) {
      this.detach();
      this.isMirroring = change.kind !== "end";
      if (change.kind === "start") this.noteStart(true);
      this.panel.show(change);
    }
  }

  stopLocalRun(): void {
    if (this.localRun) this.publish(killed);
  }

  reparentPanel(): void {
    this.cachedPanel?.reparent();
  }

  /** Keeps the panel with its code after a save has replaced the code's element. */
  followCode(): void {
    this.cachedPanel?.setCode(this.code);
  }

  /** Drops the output, if it came from another window. The talk's state follows at once. */
  clearMirrored(): void {
    if (this.isMirrored) this.close();
    // A follower's run is no part of that state, so each new connection would replace it with an old one.
    this.ignoresReplay = isFollower && !Number.isNaN(this.ownRun);
    queueMicrotask(() => {
      this.ignoresReplay = false;
    });
  }

  closeEverywhere(): void {
    this.close();
    this.batcher.add({ kind: "close" });
  }

  /** Ends a run whose program is no longer on the page. Each window does this, and the one that ran it tells the rest. */
  dismiss(): void {
    if (this.cachedPanel && !this.isMirrored) this.closeEverywhere();
    else this.close();
    this.cachedPanel = undefined;
  }

  private close(): void {
    this.detach();
    this.ownRun = Number.NaN;
    this.isOfEdit = false;
    this.cachedPanel?.close();
  }

  private get code(): HTMLElement {
    return this.listing.markup.node;
  }

  private get panel(): OutputPanel {
    this.cachedPanel ??= new OutputPanel(this.code, new PreviewSlot(this.listing), {
      run: () => this.run(),
      hasRecording: () => this.listing.markup.program?.dataset.recording !== undefined,
      playRecording: () => this.createRun().playRecording("This is what the original code did when it was recorded."),
      kill: () => this.kill(),
      close: () => this.closeEverywhere(),
      write: (text) => (this.localRun ? this.write(text) : this.batcher.add({ kind: "input", text })),
      expectsInput: () => !!this.localRun && readsInput(this.listing.assembled.program, this.code.dataset.lang),
      onMoved: (place) => this.batcher.add({ kind: "place", place }),
      findLinks: (message) => this.findLinks(message),
    });
    return this.cachedPanel;
  }

  private createRun(): RunChain {
    this.detach();
    const run = new RunChain(this.listing, (change) => this.publish(change));
    this.localRun = run;
    return run;
  }

  /** Shows a change in this window and sends it to the others. */
  private publish(change: RunChange): void {
    if (change.kind === "start") this.noteStart(false);
    if (change.kind === "end") this.detach();
    this.panel.show(change);
    this.batcher.add(change.kind === "start" ? { ...change, run: this.ownRun } : change);
    const place = change.kind === "start" && this.panel.userRect;
    // A `start` removes the panel's position from the talk's state, so it is sent again for windows that join later.
    if (place) this.batcher.add({ kind: "place", place });
  }

  private noteStart(isMirrored: boolean): void {
    this.isMirrored = isMirrored;
    this.ownRun = isMirrored ? Number.NaN : Math.random();
    this.isOfEdit = this.listing.editedText !== null;
  }

  private write(text: string | null): void {
    this.localRun?.write?.(text);
    if (text !== null) this.publish({ kind: "output", stream: "stdin", text });
  }

  private kill(): void {
    if (this.localRun) {
      this.publish(killed);
    } else {
      this.apply(killed);
      this.batcher.add({ kind: "kill" });
    }
  }

  private detach(): void {
    this.localRun?.stop();
    this.localRun = undefined;
    this.isMirroring = false;
  }

  /** Finds the source locations in a message that can become links. A location in a hidden line cannot. */
  private findLinks(message: string): OutputLink[] {
    const { program, lines } = this.listing.assembled;
    return findSourceMentions(message, program, this.code.dataset.file).flatMap(
      ({ from, to, line: wanted, column }) => {
        const line = lines.findIndex(({ number }) => number === wanted) + 1;
        return line ? { from, to, onClick: () => this.listing.edit({ line, column }) } : [];
      },
    );
  }
}
