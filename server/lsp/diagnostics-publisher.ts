import { type Diagnostic, DiagnosticSeverity, type PublishDiagnosticsParams } from "vscode-languageserver";
import { areCurrent, type Fingerprints } from "../util/fingerprint.ts";
import type { DocumentAnalyzer } from "./analyzer.ts";
import type { FileDiagnostic } from "./diagnostics.ts";
import type { Workspace } from "./workspace.ts";

/** A check starts when typing has paused for this long. */
const DEBOUNCE_MS = 150;
/** Files are polled, since not every editor can watch them, and other programs often change the code beside a talk. */
const POLL_MS = 1000;

interface CheckResult {
  diagnostics: FileDiagnostic[];
  fingerprints: Fingerprints;
}

function createFailureResult(file: string, cause: string, fingerprints: Fingerprints): CheckResult {
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  const message = `The document cannot be checked. ${cause}`;
  const diagnostic = { range, severity: DiagnosticSeverity.Error, code: "unreadable-file", source: "present", message };
  return { diagnostics: [{ file, diagnostic }], fingerprints };
}

/** Checks the open documents whenever they or the files that they depend on change, and publishes the diagnostics. */
export class DiagnosticsPublisher {
  private readonly workspace: Workspace;
  private readonly analyzer: DocumentAnalyzer;
  private readonly send: (params: PublishDiagnosticsParams) => void;
  private readonly results = new Map<string, CheckResult>();
  private readonly pendingFiles = new Set<string>();
  /** The files whose buffers have changed since the current check began. */
  private readonly changedDuringCheck = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private isChecking = false;

  constructor(workspace: Workspace, analyzer: DocumentAnalyzer, send: (params: PublishDiagnosticsParams) => void) {
    this.workspace = workspace;
    this.analyzer = analyzer;
    this.send = send;
    setInterval(() => this.poll(), POLL_MS).unref();
  }

  /** Schedules checks after a buffer is opened, edited, saved or closed. */
  onBufferChange(file: string): void {
    this.changedDuringCheck.add(file);
    this.schedule(file);
    for (const [other, { fingerprints }] of this.results) if (fingerprints.has(file)) this.schedule(other);
  }

  private poll(): void {
    if (this.isChecking || this.pendingFiles.size > 0) return;
    for (const [file, { fingerprints }] of this.results) if (!areCurrent(fingerprints)) this.schedule(file);
  }

  private schedule(file: string): void {
    this.pendingFiles.add(file);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.checkPendingFiles(), DEBOUNCE_MS);
  }

  private async checkPendingFiles(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    for (const file of this.pendingFiles) {
      this.pendingFiles.delete(file);
      await this.check(file);
    }
    this.isChecking = false;
  }

  private async check(file: string): Promise<void> {
    this.changedDuringCheck.clear();
    const request = this.workspace.createRequest("diagnostics", file);
    const response = request && (await this.analyzer.send(request));
    const result =
      response &&
      ("failure" in response
        ? createFailureResult(file, response.failure, response.fingerprints)
        : { diagnostics: response.result, fingerprints: response.fingerprints });
    // If a buffer changed meanwhile, the result's ranges refer to older text, so the file is checked again.
    if ([...this.changedDuringCheck].some((each) => each === file || result?.fingerprints.has(each)))
      return void this.pendingFiles.add(file);

    const earlier = this.results.get(file);
    if (result) this.results.set(file, result);
    else if (!this.results.delete(file)) return;
    const affectedFiles = [...(earlier?.diagnostics ?? []), ...(result?.diagnostics ?? [])].map((each) => each.file);
    for (const each of new Set([file, ...affectedFiles])) this.publish(each);
  }

  /**
   * Sends a file's diagnostics without duplicates, since several documents may include the file and report the same
   * error.
   */
  private publish(file: string): void {
    const distinct = new Map<string, Diagnostic>();
    for (const { diagnostics } of this.results.values()) {
      for (const each of diagnostics)
        if (each.file === file) distinct.set(JSON.stringify(each.diagnostic), each.diagnostic);
    }
    this.send({ uri: this.workspace.uriOf(file), diagnostics: [...distinct.values()] });
  }
}
