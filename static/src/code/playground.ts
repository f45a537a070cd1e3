import type { RunChange, RunEnd, SnippetChange } from "../../../server/protocol/snippet.ts";
import { pagePath } from "../address.ts";
import type { Listing } from "./listing.ts";
import { Outbox } from "./outbox.ts";
import { Panel } from "./panel.ts";
import { findPositions } from "./positions.ts";
import { type OwnRun, replay, runOnServer } from "./runs.ts";
import type { Link } from "./terminal.ts";

const killed: RunEnd = { kind: "end", outcome: "killed", message: "killed" };

/** Runs a snippet, or shows its run in another window. */
export class Playground {
  private readonly code: HTMLElement;
  private readonly recording: string | undefined;
  private readonly listing: Listing;
  private readonly outbox: Outbox;
  private madePanel: Panel | undefined;
  private own: OwnRun | undefined;
  /** Another window's run is shown, and has not ended. */
  private isMirroring = false;

  constructor(code: HTMLElement, program: HTMLElement, listing: Listing, tell: (change: SnippetChange) => void) {
    this.code = code;
    this.recording = program.dataset.recording;
    this.listing = listing;
    this.outbox = new Outbox(tell);
  }

  run(): void {
    this.letGo();
    if ("static" in document.documentElement.dataset) {
      this.fallBack({ kind: "end", outcome: "unavailable", message: "This copy has no server to run code." });
      return;
    }
    const { lang: Lang, file: Snippet } = this.code.dataset;
    // A folder's page shows its README, but has the folder's path.
    const Document = /\.(slide|article|md)$/i.test(pagePath) ? pagePath : undefined;
    this.show({ kind: "start" });
    this.own = runOnServer({ Body: this.listing.assembled.program, Lang, Snippet, Document }, (change) => {
      if (change.kind === "end" && change.outcome === "unavailable") this.fallBack(change);
      else this.show(change);
    });
  }

  apply(change: Exclude<SnippetChange, { kind: "edit" }>): void {
    if (change.kind === "kill") this.stopOwnRun();
    else if (change.kind === "input") this.own && this.write(change.text);
    else if (change.kind === "place") this.panel.place(change.place);
    else if (change.kind === "close") this.close();
    else if (change.kind === "start" || this.isMirroring) {
      this.letGo();
      this.isMirroring = change.kind !== "end";
      this.panel.show(change);
    }
  }

  stopOwnRun(): void {
    if (this.own) this.show(killed);
  }

  rehome(): void {
    this.madePanel?.rehome();
  }

  close(): void {
    this.letGo();
    this.madePanel?.close();
  }

  private get panel(): Panel {
    this.madePanel ??= new Panel(this.code, {
      run: () => this.run(),
      kill: () => this.kill(),
      close: () => {
        this.close();
        this.outbox.add({ kind: "close" });
      },
      write: (text) => (this.own ? this.write(text) : this.outbox.add({ kind: "input", text })),
      placed: (place) => this.outbox.add({ kind: "place", place }),
      links: (message) => this.links(message),
    });
    return this.madePanel;
  }

  /** A recording is of the original program, so an edited one never gets it. */
  private fallBack(refusal: RunEnd): void {
    if (this.recording && this.listing.edited === null) {
      this.show({ kind: "start", recorded: refusal.message });
      this.own = replay(JSON.parse(this.recording), (change) => this.show(change));
    } else {
      if (!this.own) this.show({ kind: "start" });
      this.show({ ...refusal, hint: this.recording ? "Reset the code to play its recording." : refusal.hint });
    }
  }

  /** Here, and in the other windows. */
  private show(change: RunChange): void {
    if (change.kind === "end") this.letGo();
    this.panel.show(change);
    this.outbox.add(change);
    const place = change.kind === "start" && this.panel.chosenPlace;
    // A start outdates the place for windows that join later.
    if (place) this.outbox.add({ kind: "place", place });
  }

  private write(text: string | null): void {
    this.own?.write?.(text);
    if (text !== null) this.show({ kind: "output", stream: "stdin", text });
  }

  private kill(): void {
    if (this.own) {
      this.show(killed);
    } else {
      this.apply(killed);
      this.outbox.add({ kind: "kill" });
    }
  }

  private letGo(): void {
    this.own?.stop();
    this.own = undefined;
    this.isMirroring = false;
  }

  /** A place in a hidden line stays plain text. */
  private links(message: string): Link[] {
    const { program, lines } = this.listing.assembled;
    return findPositions(message, program, this.code.dataset.file).flatMap(({ from, to, line: wanted, column }) => {
      const line = lines.findIndex(({ number }) => number === wanted) + 1;
      return line ? { from, to, follow: () => this.listing.edit({ line, column }) } : [];
    });
  }
}
