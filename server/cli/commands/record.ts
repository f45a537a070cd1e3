import { updateRecordings } from "../../snippets/record-document.ts";
import { startRecordingSandbox } from "../../snippets/record-run.ts";
import { defineCommand } from "../command.ts";
import { type Flags, UsageError } from "../flags/parse.ts";
import { sandboxFlags, toSandboxOptions } from "../flags/sandbox.ts";
import { readingFlags } from "../flags/shared.ts";
import { resolveOperands } from "../operands.ts";

const flags = {
  force: { kind: "switch", help: "Record again what already has a recording" },
  check: { kind: "switch", help: "Run and write nothing: list what is missing or stale" },
  ...readingFlags,
  ...sandboxFlags,
  "play-timeout": { ...sandboxFlags["play-timeout"], help: "When to stop a snippet that goes on (default 20s)" },
} as const satisfies Flags;

export default defineCommand({
  usage: "record [flags] PATH…",
  about: [
    "Runs the snippets of these documents, or of all in these folders, and stores their timed output in",
    "DOCUMENT.recording. Wherever a snippet cannot run, Run then replays that. Only new and changed snippets are run.",
    "It also proves each exercise: its solution must pass its tests, and its starter must not.",
    "The status is 1 when a snippet cannot be recorded, an exercise is not proved, or a document has an error.",
  ].join("\n"),
  flags,
  async run(values, operands) {
    if (operands.length === 0) throw new UsageError("Give a document or a folder: present record PATH…");
    if (values.check && values.force) throw new UsageError("Give -check or -force, not both");
    const documents = await resolveOperands(operands, values);
    const sandbox = values.check ? undefined : await startRecordingSandbox(toSandboxOptions(values));
    let status = 0;
    try {
      for (const { path, content } of documents) {
        if (!(await updateRecordings(path, content, sandbox, values.force === true))) status = 1;
      }
    } finally {
      await sandbox?.close();
    }
    return status;
  },
});
