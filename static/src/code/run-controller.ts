import { OutputBatcher } from "../../../server/protocol/output-batcher.ts";
import { missingFileMessage } from "../../../server/protocol/run.ts";
import type { RunChange, RunEnd, SnippetChange } from "../../../server/protocol/snippet.ts";
import { pagePath } from "../urls.ts";
import type { EditableCode } from "./editable-code.ts";
import { OutputPanel } from "./output-panel.ts";
import { readsInput } from "./reads-input.ts";
import { replay } from "./replay.ts";
import { type ProgramRequest, type RunHandle, runOnServer } from "./runs.ts";
import { findSourceMentions } from "./source-mentions.ts";
import type { OutputLink } from "./terminal-view.ts";

const killed: RunEnd = { kind: "end", outcome: "killed", message: "killed" };

/** Runs a snippet and shows its output, or mirrors a run that another window started. */
export class SnippetRunController {
  private readonly listing: EditableCode;
  private readonly batcher: OutputBatcher;
  private cachedPanel: OutputPanel | undefined;
  private localRun: RunHandle | undefined;
  /** True while the panel mirrors another window's run that has not ended. */
  private isMirroring = false;
  /** True if the latest run, whether or not it has ended, came from another window. */
  private isMirrored = false;
  /** Identifies the run that this window started, for as long as the panel shows it. */
  private ownRun = Number.NaN;
  /** True while the panel shows a run of edited code. */
  isOfEdit = false;

  constructor(listing: EditableCode, send: (change: SnippetChange) => void) {
    this.listing = listing;
    this.batcher = new OutputBatcher(send);
  }

  run(): void {
    this.detach();
    if ("static" in document.documentElement.dataset) {
      this.fallBackToRecording({
        kind: "end",
        outcome: "unavailable",
        message: "This copy has no server to run code.",
      });
      return;
    }
    const { lang: Lang, file: Snippet } = this.code.dataset;
    // A folder's page shows its README, but has the folder's path.
    const Document = /\.(slide|article|md)$/i.test(pagePath) ? pagePath : undefined;
    this.publish({ kind: "start" });
    this.startOnServer({ Body: this.listing.assembled.program, Lang, Snippet, Document });
  }

  apply(change: Exclude<SnippetChange, { kind: "edit" }>): void {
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

  /** Drops the output, if it came from another window. */
  clearMirrored(): void {
    if (this.isMirrored) this.close();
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

  private get recording(): string | undefined {
    return this.listing.markup.program?.dataset.recording;
  }

  private get panel(): OutputPanel {
    this.cachedPanel ??= new OutputPanel(this.code, {
      run: () => this.run(),
      kill: () => this.kill(),
      close: () => this.closeEverywhere(),
      write: (text) => (this.localRun ? this.write(text) : this.batcher.add({ kind: "input", text })),
      expectsInput: () => !!this.localRun && readsInput(this.listing.assembled.program, this.code.dataset.lang),
      onMoved: (place) => this.batcher.add({ kind: "place", place }),
      findLinks: (message) => this.findLinks(message),
    });
    return this.cachedPanel;
  }

  private startOnServer(request: ProgramRequest): void {
    this.localRun = runOnServer(request, (change) => {
      if (change.kind !== "end") return this.publish(change);
      // The server refuses a path that it does not have, as when a talk is renamed while its page is open.
      const paths = change.outcome === "invalid" ? (["Document", "Snippet"] as const) : [];
      const gone = paths.find((name) => request[name] && change.message === missingFileMessage(request[name]));
      if (change.outcome === "unavailable" || (gone && this.canReplay)) this.fallBackToRecording(change);
      else if (gone) {
        this.publish({ kind: "notice", text: `${change.message} The program runs without the files beside it.` });
        this.startOnServer({ ...request, [gone]: undefined });
      } else this.publish(change);
    });
  }

  private get canReplay(): boolean {
    return this.recording !== undefined && this.listing.editedText === null;
  }

  /**
   * Plays the recording when the server cannot run the code. A recording is of the original program, so edited code
   * gets an error instead.
   */
  private fallBackToRecording(failure: RunEnd): void {
    if (this.recording && this.canReplay) {
      this.publish({ kind: "start", recorded: failure.message });
      this.localRun = replay(JSON.parse(this.recording), (change) => this.publish(change));
    } else {
      if (!this.localRun) this.publish({ kind: "start" });
      this.publish({ ...failure, hint: this.recording ? "Reset the code to play its recording." : failure.hint });
    }
  }

  /** Shows a change in this window and sends it to the others. */
  private publish(change: RunChange): void {
    if (change.kind === "start") this.noteStart(false);
    if (change.kind === "end") this.detach();
    this.panel.show(change);
    this.batcher.add(change.kind === "start" ? { ...change, run: this.ownRun } : change);
    const place = change.kind === "start" && this.panel.userRect;
    // A `start` removes the panel's position from the journal, so it is sent again for windows that join later.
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
