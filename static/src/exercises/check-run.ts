import { CHECK_SECONDS, createHarness, createToken } from "../../../server/protocol/exercises/harness.ts";
import { type HarnessEnd, ReportReader } from "../../../server/protocol/exercises/report.ts";
import type { Attempt, ExerciseTests, TestReport } from "../../../server/protocol/exercises/types.ts";
import { findRuntime } from "../../../server/protocol/runtimes.ts";
import type { RunChange, RunEnd } from "../../../server/protocol/snippet.ts";
import type { EditableCode } from "../code/editable-code.ts";
import { isFaultOfPlace, nameProgram } from "../code/run-chain.ts";
import { type RunHandle, runOnServer } from "../code/runs.ts";
import { hasServer, pagePath } from "../urls.ts";

export interface CheckRequest {
  id: string;
  listing: EditableCode;
  tests: ExerciseTests;
  /** The places to try, in this order. */
  places: ("browser" | "server")[];
}

export interface CheckListener {
  onProgress(text: string): void;
  onReport(report: TestReport): void;
  /** The tests could be run nowhere, which says nothing of the code. */
  onObstacle(message: string): void;
}

/** One run of an exercise's tests, in the first place that can run them. */
export class CheckRun {
  private readonly request: CheckRequest;
  private readonly listener: CheckListener;
  private readonly attempt: Attempt;
  private readonly obstacles: string[] = [];
  private reader: ReportReader;
  /** A program may have failed for want of a module, and if no other place has that either, this is its result. */
  private firstReport: TestReport | undefined;
  private current: RunHandle | undefined;
  private deadline = 0;
  private isStopped = false;

  constructor(request: CheckRequest, listener: CheckListener) {
    const { listing, tests } = request;
    const { node, program } = listing.markup;
    this.request = request;
    this.listener = listener;
    this.attempt = {
      language: node.dataset.lang,
      name: nameProgram(node.dataset),
      program: listing.assembled.program,
      starter: program?.textContent ?? "",
      tests,
      token: createToken(),
    };
    this.reader = new ReportReader(this.attempt);
  }

  start(): void {
    const place = this.request.places.shift();
    this.reader = new ReportReader(this.attempt);
    this.listener.onProgress("Checking");
    if (place === "browser") void this.startInBrowser();
    else if (place === "server") this.startOnServer();
    else if (this.firstReport) this.listener.onReport(this.firstReport);
    else this.listener.onObstacle(this.obstacles.join(" "));
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.deadline);
    this.current?.stop();
  }

  private async startInBrowser(): Promise<void> {
    const { listing } = this.request;
    const runtime = findRuntime(this.attempt.language);
    if (!runtime || runtime === "html") return this.giveUp(`A browser cannot run .${this.attempt.language} files.`);
    const runs = await import("../run/browser-run.ts").catch(() => undefined);
    if (this.isStopped) return;
    if (!runs) return this.giveUp("The script that runs code could not be loaded.");
    const { name, program, files: texts } = createHarness(this.attempt);
    const [files, packages] = [listing.attachedFiles ?? {}, listing.markup.program?.dataset.packages];
    this.current = new runs.BrowserRun({ runtime, name, program, files, texts, packages }, (change) =>
      this.receive(change),
    );
  }

  private startOnServer(): void {
    if (!hasServer) return this.giveUp("This copy has no server.");
    const { program: Body, token: Token } = this.attempt;
    const request = { Body, Document: pagePath, Check: { Exercise: this.request.id, Token } };
    this.current = runOnServer(request, (change) => this.receive(change));
  }

  private receive(change: RunChange): void {
    const { listener } = this;
    if (change.kind === "loading") listener.onProgress(change.text);
    else if (change.kind === "building") listener.onProgress("Building");
    else if (change.kind === "queued") listener.onProgress(`Waiting: number ${change.position} in line`);
    else if (change.kind === "started") {
      listener.onProgress("Checking");
      this.current?.write?.(null);
      this.deadline = setTimeout(() => this.finish({ message: "" }), CHECK_SECONDS * 1000);
    } else if (change.kind === "output" && change.stream !== "stdin") {
      if (this.reader.write(change.stream, change.text)) this.finish({ outcome: "exited", message: "" });
    } else if (change.kind === "end") this.end(change);
  }

  private end(end: RunEnd): void {
    if (!isFaultOfPlace(end)) return this.finish(end);
    if (end.outcome === "exited") this.firstReport ??= this.reader.read(end);
    this.giveUp([end.message, end.hint].filter(Boolean).join(" "));
  }

  private giveUp(obstacle: string): void {
    clearTimeout(this.deadline);
    this.obstacles.push(obstacle);
    this.start();
  }

  private finish(end: HarnessEnd): void {
    this.stop();
    this.listener.onReport(this.reader.read(end));
  }
}
