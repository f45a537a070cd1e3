import type { Diagnostic } from "../deck/diagnostics.ts";
import type { RecordedEnd, RecordedOutput, Recording } from "../protocol/recording.ts";
import { decodeAndNormalize, type Input } from "../util/decode.ts";

export interface StoredRecording extends Recording {
  /** Tells a person who reads the file which snippet this is. */
  label: string;
}

/** Maps the key of each program to its recording. */
export type Recordings = Map<string, StoredRecording>;

const VERSION = 1;
export const KEY_LENGTH = 20;
const MAX_SECONDS = 24 * 3600;

export class RecordingError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(file: string, line: number, message: string) {
    super(`${file}:${line}: ${message}`);
    const place = { line, column: 1, offset: 0 };
    const hint = "To record anew, run present record -force.";
    this.diagnostic = { code: "unreadable-file", file, range: { start: place, end: place }, message, hint };
  }
}

/** Quotes text as JSON does, and also escapes what an editor would hide, change or take for a line end. */
function quote(text: string): string {
  const unit = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\x7f-\xa0\u2028-\u202e\u2066-\u2069\ufeff]/g, unit);
}

export function formatRecordings(recordings: Recordings): string {
  const line = (at: number, kind: string, value: string | number) => `${(at / 1000).toFixed(2)} ${kind} ${value}\n`;
  const parts = Array.from(recordings, ([key, { label, output, end }]) =>
    [
      `snippet ${key} ${label.replace(/[\s\p{Cc}]+/gu, " ")}`.trimEnd(),
      "\n",
      ...output.map(({ at, stream, text }) => line(at, stream, quote(text))),
      line(end.at, end.kind, end.kind === "exit" ? end.status : quote(end.message)),
    ].join(""),
  );
  return [`present recording ${VERSION}\n`, ...parts].join("\n");
}

type ThrowParseError = (reason: string) => never;

function unquote(written: string, fail: ThrowParseError): string {
  try {
    // An editor may have turned `\t` into the character, which JSON does not allow.
    const value: unknown = JSON.parse(written.replaceAll("\t", "\\t"));
    if (typeof value === "string") return value;
  } catch {
    // The error is thrown below.
  }
  return fail('Expected text in straight double quotes, with the escapes of JSON, such as "Hello\\n".');
}

function readEvent(line: string, fail: ThrowParseError): RecordedOutput | RecordedEnd {
  const [, seconds, kind, value = ""] = /^(\d+(?:\.\d+)?)\s+(\S+)\s*(.*)$/s.exec(line) ?? [];
  if (seconds === undefined) fail('Expected "snippet KEY", or a line that starts with seconds, such as 0.25.');
  if (Number(seconds) > MAX_SECONDS) fail("The time is more than a day. It is in seconds.");
  const at = Math.round(Number(seconds) * 1000);
  if (kind === "stdout" || kind === "stderr") return { at, stream: kind, text: unquote(value, fail) };
  if (kind === "failed" || kind === "stopped") return { at, kind, message: unquote(value, fail) };
  if (kind !== "exit") fail("Expected stdout, stderr, exit, failed or stopped after the time.");
  return /^\d{1,10}$/.test(value) ? { at, kind, status: Number(value) } : fail("Expected a number after exit.");
}

function checkHeading(line: string, fail: ThrowParseError): void {
  const version = /^present\s+recording\s+(\d{1,9})$/.exec(line)?.[1];
  if (version === undefined) fail(`This is no recording: it should start with "present recording ${VERSION}".`);
  if (Number(version) !== VERSION) fail(`The format has version ${version}, and this present reads only ${VERSION}.`);
}

/** Takes any encoding and line ends that a document may have. Throws `RecordingError`. */
export function parseRecordings(input: Input, file: string): Recordings {
  const recordings: Recordings = new Map();
  let hasHeading = false;
  let open: { key: string; label: string; output: RecordedOutput[]; line: number } | undefined;
  const checkEnded = () => {
    if (open) throw new RecordingError(file, open.line, "This snippet has no exit, failed or stopped line.");
  };

  for (const [index, written] of decodeAndNormalize(input).split("\n").entries()) {
    const fail: ThrowParseError = (reason) => {
      throw new RecordingError(file, index + 1, reason);
    };
    const line = written.trim();
    if (line === "" || line.startsWith("#")) continue;
    if (/^(<{7}|={7}|>{7})/.test(line)) fail("A merge conflict is left here.");
    if (!hasHeading) {
      checkHeading(line, fail);
      hasHeading = true;
    } else if (/^snippet\b/.test(line)) {
      checkEnded();
      const [, key = "", label = ""] = /^snippet\s+([\da-f]+)(?:\s+(.*))?$/s.exec(line) ?? [];
      if (key.length !== KEY_LENGTH) fail(`Expected a key of ${KEY_LENGTH} hexadecimal digits after snippet.`);
      open = { key, label, output: [], line: index + 1 };
    } else {
      const event = readEvent(line, fail);
      if (!open) return fail("This line belongs to no snippet: it comes before the first, or after one's end.");
      if ("stream" in event) {
        open.output.push(event);
      } else {
        recordings.set(open.key, { label: open.label, output: open.output, end: event });
        open = undefined;
      }
    }
  }
  checkEnded();
  return recordings;
}
