import { rmSync } from "node:fs";
import type { LoadContext } from "../content/load-context.ts";
import type { TrackedFiles } from "../content/tracked-files.ts";
import type { Deck } from "../deck/deck.ts";
import { formatDiagnostic } from "../deck/diagnostics.ts";
import { folderOf, relativePath } from "../deck/paths.ts";
import type { RecordedEnd, Recording } from "../protocol/recording.ts";
import type { Sandbox } from "../sandbox/types.ts";
import { messageOf } from "../util/errors.ts";
import { replaceFile } from "../util/write-file.ts";
import { proveExercises } from "./prove-exercises.ts";
import { readInput, recordRun } from "./record-run.ts";
import { formatRecordings, RecordingError, type Recordings } from "./recording-format.ts";
import { isRecordable, readRecordings, recordingPath, reviewRecordings } from "./recordings.ts";
import { isSetUpFailure, isWorseInWasm } from "./set-up-failures.ts";
import { describeLocation, findRunnableCode, type RunnableCode, toSandboxProgram } from "./snippet.ts";

const WORSE_IN_WASM =
  "It succeeded when it was last recorded, so WebAssembly may lack something. Use bubblewrap, or -sandbox none.";

/**
 * Names a snippet. One in a fence is named by its first line, since its line number changes with each edit above it.
 */
function labelOf(code: RunnableCode, deck: Deck): string {
  return code.file
    ? relativePath(folderOf(deck.file), code.file)
    : `(${code.program.trim().split("\n")[0]?.slice(0, 50)})`;
}

function describeEnd(end: RecordedEnd): string {
  return end.kind === "exit" ? `exit ${end.status} after ${(end.at / 1000).toFixed(2)} s` : end.message;
}

function isUntrue(recording: Recording | undefined, code: RunnableCode): boolean {
  return recording !== undefined && isSetUpFailure(recording, code.input !== undefined);
}

/** Prints what `recordDocument` would change, and returns true when that is nothing. Throws `RecordingError`. */
function checkRecordings(deck: Deck, files: TrackedFiles): boolean {
  const stored = readRecordings(deck.file, files);
  const { programs, missing, stale } = reviewRecordings(deck, stored);
  const untrue = [...programs].filter(([key, code]) => isUntrue(stored?.get(key), code));
  for (const [, code] of untrue)
    console.log(`${describeLocation(code, deck)} was recorded without its input or a package`);
  for (const code of missing) console.log(`${describeLocation(code, deck)} has no recording`);
  for (const { label, key } of stale) console.log(`${recordingPath(deck.file)}: ${label || key} is stale`);
  return missing.length + stale.length + untrue.length === 0;
}

/** Records the snippets that have no recording, or with `force` all of them. Returns true when none failed. */
async function recordDocument(deck: Deck, files: TrackedFiles, sandbox: Sandbox, force: boolean) {
  const stored = readStored(deck, files, force);
  const { programs, stale } = reviewRecordings(deck, stored);
  const recordings: Recordings = new Map();
  let isChanged = stored === undefined || force;
  let isComplete = true;
  const isWasm = (await sandbox.ready).backend === "wasm";
  for (const [key, code] of programs) {
    const earlier = stored?.get(key);
    if (earlier) recordings.set(key, earlier);
    if (earlier && !force && !isUntrue(earlier, code)) continue;
    const program = toSandboxProgram(code, deck.file, files.root);
    const { recording, end } = await recordRun(sandbox, program, readInput(code, files.root));
    const isWorse = isWasm && recording && earlier && isWorseInWasm(recording, earlier);
    const advice = isWorse ? WORSE_IN_WASM : end.hint;
    const hint = advice ? `\n  ${advice}` : "";
    if (recording && !isWorse) {
      recordings.set(key, { ...recording, label: labelOf(code, deck) });
      console.log(`${describeLocation(code, deck)} is recorded: ${describeEnd(recording.end)}${hint}`);
      isChanged = true;
    } else {
      const kept = earlier ? "\n  Its earlier recording is kept." : "";
      console.error(
        `${describeLocation(code, deck)} is not recorded: ${end.message || "it reports an error"}${hint}${kept}`,
      );
      isComplete = false;
    }
  }

  for (const { key, label } of stale) {
    // An error such as a missing file may hide a snippet only until it is mended, so its recording is kept.
    const kept = deck.diagnostics.length > 0 ? stored?.get(key) : undefined;
    if (kept) recordings.set(key, kept);
    else console.log(`${recordingPath(deck.file)}: ${label || key} was stale, and is removed`);
    isChanged ||= !kept;
  }
  const file = files.root.absolute(recordingPath(deck.file));
  if (isChanged && recordings.size > 0) replaceFile(file, formatRecordings(recordings));
  else if (isChanged && stored) rmSync(file);
  return isComplete;
}

function readStored(deck: Deck, files: TrackedFiles, force: boolean): Recordings | undefined {
  try {
    return readRecordings(deck.file, files);
  } catch (error) {
    if (force) return new Map();
    throw error;
  }
}

/** Records a document's snippets, proves its exercises, and prints what it did. Without a sandbox it only checks. Returns true if all is well. */
export async function updateRecordings(
  path: string,
  content: LoadContext,
  sandbox: Sandbox | undefined,
  force: boolean,
) {
  try {
    const deck = await content.loadDeck(path);
    for (const diagnostic of deck.diagnostics) console.error(formatDiagnostic(diagnostic));
    const { files } = content;
    const isDone = sandbox ? await recordDocument(deck, files, sandbox, force) : checkRecordings(deck, files);
    const count = findRunnableCode(deck).filter(isRecordable).length;
    if (isDone && count > 0) console.log(`${path}: up to date, ${count} ${count === 1 ? "snippet" : "snippets"}`);
    const isProved = !sandbox || (await proveExercises(deck, files.root, sandbox));
    return isDone && isProved && deck.diagnostics.length === 0;
  } catch (error) {
    console.error(
      error instanceof RecordingError ? formatDiagnostic(error.diagnostic) : `${path}: ${messageOf(error)}`,
    );
    return false;
  }
}
