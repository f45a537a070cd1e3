import { createHash } from "node:crypto";
import type { TrackedFiles } from "../content/tracked-files.ts";
import type { Deck } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import { extensionFor } from "../protocol/extensions.ts";
import { findRuntime } from "../protocol/runtimes.ts";
import { KEY_LENGTH, parseRecordings, RecordingError, type Recordings } from "./recording-format.ts";
import { findRunnableCode, type RunnableCode } from "./snippet.ts";

/** The name starts with the document's, so the file is never served, and a draft's output stays hidden. */
export function recordingPath(document: string): string {
  return `${document}.recording`;
}

/** A changed program has another key, so an outdated recording is never played. */
export function recordingKey({ program, language, input, attachments = [] }: RunnableCode): string {
  const hash = createHash("sha256").update(`${extensionFor(language)}\n${program}`);
  const lines = attachments.map(({ name, digest }) => `\0with ${digest} ${name}`);
  // Only SQL loads its files in the order in which they are named.
  for (const line of findRuntime(language) === "sql" ? lines : lines.sort()) hash.update(line);
  if (input) hash.update(`\0input ${input.digest}`);
  return hash.digest("hex").slice(0, KEY_LENGTH);
}

/** Reads a document's recordings, or returns undefined when it has no file of them. Throws `RecordingError`. */
export function readRecordings(document: string, files: TrackedFiles): Recordings | undefined {
  const path = recordingPath(document);
  try {
    return files.find(path) && parseRecordings(files.read(path), path);
  } catch (error) {
    throw error instanceof DocumentError ? new RecordingError(path, 1, error.message) : error;
  }
}

/** HTML has no output to record, and the starter of an exercise is there to be changed. */
export function isRecordable({ language, exercise }: RunnableCode): boolean {
  return !exercise && findRuntime(language) !== "html";
}

export interface RecordingReview {
  /** The deck's programs by key, each once, in the order of the document. */
  programs: Map<string, RunnableCode>;
  /** The snippets with no recording of their program as it is now. */
  missing: RunnableCode[];
  /** The recordings of programs that the deck no longer has. */
  stale: { key: string; label: string }[];
}

export function reviewRecordings(deck: Deck, recordings: Recordings = new Map()): RecordingReview {
  const programs = new Map<string, RunnableCode>();
  for (const code of findRunnableCode(deck)) {
    const key = recordingKey(code);
    if (!programs.has(key) && isRecordable(code)) programs.set(key, code);
  }
  return {
    programs,
    missing: [...programs].flatMap(([key, code]) => (recordings.has(key) ? [] : code)),
    stale: [...recordings].flatMap(([key, { label }]) => (programs.has(key) ? [] : { key, label })),
  };
}
