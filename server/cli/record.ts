import { formatDiagnostic, messageOf } from "../deck/diagnostics.ts";
import { RecordingError } from "../library/recording-format.ts";
import { runnableCode } from "../library/snippets.ts";
import type { Desk } from "../library/workshop.ts";
import type { Sandbox } from "../sandbox/index.ts";
import { defineCommand } from "./command.ts";
import { type Flags, UsageError } from "./flags.ts";
import { namedDocuments, readingFlags } from "./operands.ts";
import { checkDocument, recordDocument } from "./record-document.ts";
import { startSandbox } from "./recorder.ts";
import { sandboxFlags } from "./sandbox-flags.ts";

const flags = {
  force: { kind: "switch", help: "Record again what already has a recording" },
  check: { kind: "switch", help: "Run and write nothing: list what is missing or stale" },
  ...readingFlags,
  ...sandboxFlags,
  "play-timeout": { ...sandboxFlags["play-timeout"], help: "When to stop a snippet that goes on (default 20s)" },
} as const satisfies Flags;

/** Without a sandbox it only checks. True when all went well. */
async function handle(path: string, desk: Desk, sandbox: Sandbox | undefined, force: boolean) {
  try {
    const deck = await desk.deck(path);
    for (const diagnostic of deck.diagnostics) console.error(formatDiagnostic(diagnostic));
    const isDone = sandbox ? await recordDocument(deck, desk.files, sandbox, force) : checkDocument(deck, desk.files);
    const count = runnableCode(deck).length;
    if (isDone && count > 0) console.log(`${path}: up to date, ${count} ${count === 1 ? "snippet" : "snippets"}`);
    return isDone && deck.diagnostics.length === 0;
  } catch (error) {
    console.error(
      error instanceof RecordingError ? formatDiagnostic(error.diagnostic) : `${path}: ${messageOf(error)}`,
    );
    return false;
  }
}

export default defineCommand({
  usage: "record [flags] PATH…",
  about: [
    "Runs the snippets of these documents, or of all in these folders, and stores their timed output in",
    "DOCUMENT.recording. Wherever a snippet cannot run, Run then replays that. Only new and changed snippets are run.",
    "The status is 1 when a snippet is left without a recording, or a document has a mistake.",
  ].join("\n"),
  flags,
  async run(values, operands) {
    if (operands.length === 0) throw new UsageError("Give a document or a folder: present record PATH…");
    if (values.check && values.force) throw new UsageError("Give -check or -force, not both");
    const documents = await namedDocuments(operands, values);
    const sandbox = values.check ? undefined : startSandbox(values);
    let status = 0;
    try {
      const ready = await sandbox?.ready;
      if (ready?.backend === "none") console.error(ready.description);
      for (const { path, desk } of documents) {
        if (!(await handle(path, desk, sandbox, values.force === true))) status = 1;
      }
    } finally {
      await sandbox?.close();
    }
    return status;
  },
});
