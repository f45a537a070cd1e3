import { type Diagnostic, DiagnosticSeverity, type PublishDiagnosticsParams } from "vscode-languageserver";
import { areCurrent, type Fingerprints } from "../util/fingerprint.ts";
import type { DocumentAnalyzer } from "./analyzer.ts";
import type { FileDiagnostic } from "./diagnostics.ts";
import type { Workspace } from "./workspace.ts";

/** A pause in typing. */
const QUIET_MS = 150;
/** Not every editor can watch files, and the code beside a talk is often changed by other means. */
const POLL_MS = 1000;

interface Result {
  found: FileDiagnostic[];
  fingerprints: Fingerprints;
}

function failed(file: string, cause: string, fingerprints: Fingerprints): Result {
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  const message = `The document cannot be checked. ${cause}`;
  const diagnostic = { range, severity: DiagnosticSeverity.Error, code: "unreadable-file", source: "present", message };
  return { found: [{ file, diagnostic }], fingerprints };
}

/** Keeps the editor's findings in step with the open documents, and with every file that those rest on. */
export class Checker {
  private readonly workspace: Workspace;
  private readonly analyzer: DocumentAnalyzer;
  private readonly send: (params: PublishDiagnosticsParams) => void;
  private readonly results = new Map<string, Result>();
  private readonly due = new Set<string>();
  /** The buffers that have changed since the check in hand began. */
  private readonly touched = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private isWorking = false;

  constructor(workspace: Workspace, analyzer: DocumentAnalyzer, send: (params: PublishDiagnosticsParams) => void) {
    this.workspace = workspace;
    this.analyzer = analyzer;
    this.send = send;
    setInterval(() => this.poll(), POLL_MS).unref();
  }

  /** A buffer was opened, edited or closed. */
  changed(file: string): void {
    this.touched.add(file);
    this.schedule(file);
    for (const [other, { fingerprints }] of this.results) if (fingerprints.has(file)) this.schedule(other);
  }

  private poll(): void {
    if (this.isWorking || this.due.size > 0) return;
    for (const [file, { fingerprints }] of this.results) if (!areCurrent(fingerprints)) this.schedule(file);
  }

  private schedule(file: string): void {
    this.due.add(file);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.work(), QUIET_MS);
  }

  private async work(): Promise<void> {
    if (this.isWorking) return;
    this.isWorking = true;
    for (const file of this.due) {
      this.due.delete(file);
      await this.check(file);
    }
    this.isWorking = false;
  }

  private async check(file: string): Promise<void> {
    this.touched.clear();
    const question = this.workspace.question("diagnostics", file);
    const reply = question && (await this.analyzer.ask(question));
    const result =
      reply &&
      ("failure" in reply
        ? failed(file, reply.failure, reply.fingerprints)
        : { found: reply.answer, fingerprints: reply.fingerprints });
    // Its places would be those of an older text.
    if ([...this.touched].some((each) => each === file || result?.fingerprints.has(each)))
      return void this.due.add(file);

    const earlier = this.results.get(file);
    if (result) this.results.set(file, result);
    else if (!this.results.delete(file)) return;
    const concerned = [...(earlier?.found ?? []), ...(result?.found ?? [])].map((each) => each.file);
    for (const each of new Set([file, ...concerned])) this.publish(each);
  }

  /** Several documents may find the same fault in a file that they include. */
  private publish(file: string): void {
    const distinct = new Map<string, Diagnostic>();
    for (const { found } of this.results.values()) {
      for (const each of found) if (each.file === file) distinct.set(JSON.stringify(each.diagnostic), each.diagnostic);
    }
    this.send({ uri: this.workspace.uriOf(file), diagnostics: [...distinct.values()] });
  }
}
