import { extensionFor } from "../../../server/protocol/extensions.ts";
import { missingFileMessage } from "../../../server/protocol/run.ts";
import { findRuntime } from "../../../server/protocol/runtimes.ts";
import type { RunEnd } from "../../../server/protocol/snippet.ts";
import { hasServer, pagePath } from "../urls.ts";
import type { EditableCode } from "./editable-code.ts";
import { replay } from "./replay.ts";
import { type ProgramRequest, type RunHandle, type RunListener, runOnServer } from "./runs.ts";

const noServer: RunEnd = { kind: "end", outcome: "unavailable", message: "This copy has no server to run code." };
const notInBrowser: RunEnd = { kind: "end", outcome: "unavailable", message: "This cannot be run in the browser." };
const noAnswer: RunEnd = { kind: "end", outcome: "unavailable", message: "The network does not answer." };
/** On a network that has gone, a request may hang for minutes. A recording now is better than that. */
const SILENCE_MS = 10_000;

/** Tells whether another place might do better. The program's own faults would be the same everywhere. */
export function isFaultOfPlace({ outcome, lacks }: RunEnd): boolean {
  return outcome === "unavailable" || outcome === "busy" || lacks === true;
}

/** A fence has no file, so its program is called `prog`, as on the server. */
export function nameProgram({ file, lang }: DOMStringMap): string {
  return file?.replace(/^.*\//, "") ?? `prog.${extensionFor(lang)}`;
}

/** Runs a snippet in the best place that can: on the server, or else in this browser, or else from its recording. */
export class RunChain implements RunHandle {
  private readonly listing: EditableCode;
  private readonly publish: RunListener;
  private readonly program: string;
  /** A recording is of the original program, so it never stands in for an edited one. */
  private readonly isEdited: boolean;
  private current: RunHandle | undefined;
  private hasStarted = false;
  private isStopped = false;
  private silence = 0;

  constructor(listing: EditableCode, publish: RunListener) {
    this.listing = listing;
    this.publish = publish;
    this.program = listing.assembled.program;
    this.isEdited = listing.editedText !== null;
  }

  start(mayUseServer: boolean): void {
    if (findRuntime(this.listing.markup.node.dataset.lang) === "html") {
      this.begin({ kind: "start", place: "browser" });
      return this.publish({ kind: "preview" });
    }
    if (!hasServer) return this.tryBrowser(noServer);
    if (!mayUseServer) return this.tryBrowser(notInBrowser);
    const { lang: Lang, file: Snippet } = this.listing.markup.node.dataset;
    // A folder's page shows its README, but has the folder's path.
    const Document = /\.(slide|article|md)$/i.test(pagePath) ? pagePath : undefined;
    this.begin({ kind: "start", place: "server" });
    this.tryServer({ Body: this.program, Lang, Snippet, Document, With: this.listing.attachedFiles });
  }

  playRecording(reason: string): void {
    this.begin({ kind: "start", recorded: reason });
    this.current = replay(JSON.parse(this.recording ?? ""), this.publish);
  }

  write(text: string | null): void {
    this.current?.write?.(text);
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.silence);
    this.current?.stop();
  }

  private get recording(): string | undefined {
    return this.listing.markup.program?.dataset.recording;
  }

  private begin(change: Parameters<RunListener>[0]): void {
    this.hasStarted = true;
    this.publish(change);
  }

  private tryServer(request: ProgramRequest): void {
    this.current = runOnServer(request, (change) => {
      if (change.kind !== "end") return this.publish(change);
      // The server refuses a path that it does not have, as when a talk is renamed while its page is open.
      const paths = change.outcome === "invalid" ? (["Document", "Snippet"] as const) : [];
      const gone = paths.find((name) => request[name] && change.message === missingFileMessage(request[name]));
      if (gone && this.recording && !this.isEdited) this.playRecording(change.message);
      else if (gone) {
        this.publish({ kind: "notice", text: `${change.message} The program runs without the files beside it.` });
        this.tryServer({ ...request, [gone]: undefined });
      } else if (isFaultOfPlace(change)) this.tryBrowser(change);
      else this.publish(change);
    });
  }

  private tryBrowser(serverFailure: RunEnd): void {
    const { node } = this.listing.markup;
    const runtime = findRuntime(node.dataset.lang);
    if (!runtime || runtime === "html") return this.tryRecording(serverFailure);
    const files = this.listing.attachedFiles ?? {};
    const packages = this.listing.markup.program?.dataset.packages;
    const program = { runtime, name: nameProgram(node.dataset), program: this.program, files, packages };
    let isWanted = true;
    const giveUp = (failure: RunEnd) => {
      if (!isWanted || this.isStopped) return;
      isWanted = false;
      clearTimeout(this.silence);
      this.current?.stop();
      this.tryRecording(failure);
    };
    const onChange: RunListener = (change) => {
      clearTimeout(this.silence);
      if (change.kind === "end" && isFaultOfPlace(change)) giveUp(change);
      else this.publish(change);
    };
    this.begin({ kind: "start", place: "browser" });
    this.silence = setTimeout(() => {
      if (this.recording && !this.isEdited) giveUp(noAnswer);
      else this.publish({ kind: "loading", text: "Waiting for the network" });
    }, SILENCE_MS);
    import("../run/browser-run.ts").then(
      ({ BrowserRun }) => {
        if (isWanted && !this.isStopped) this.current = new BrowserRun(program, onChange);
      },
      () => giveUp(serverFailure),
    );
  }

  private tryRecording(failure: RunEnd): void {
    const reason = failure.lacks ? "The program needs something that it cannot have here." : failure.message;
    if (this.recording && !this.isEdited) return this.playRecording(reason);
    if (!this.hasStarted) this.begin({ kind: "start" });
    this.publish({
      ...failure,
      hint: failure.hint ?? (this.recording && "The recording shows what the original code does."),
    });
  }
}
