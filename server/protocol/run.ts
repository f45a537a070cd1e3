/**
 * The JSON messages of the `/socket` WebSocket. Field names are capitalised because Go's present has them so.
 * Whatever that protocol lacks is optional here, so a client written for it works unchanged.
 */

export interface RunOptions {
  /** Builds Go with the race detector. */
  Race?: boolean;
  /** Opts in to `ProgressMessage`s and to `Details` on the end. */
  Progress?: boolean;
  /** Keeps standard input open for `stdin` messages. Without it a program reads the end of input at once. */
  Input?: boolean;
}

export interface RunRequest {
  /** The client chooses the id, and every message about this run carries it. */
  Id: string;
  Kind: "run";
  /** The source code, a txtar archive of Go files, or a script that starts with `#!`. */
  Body: string;
  Options?: RunOptions | null;
  /** A file extension such as `py`. Go when absent. */
  Lang?: string;
  /** The document's path from the content root, with forward slashes. */
  Document?: string;
  /** The path of the snippet's file from the content root, with forward slashes. */
  Snippet?: string;
  /** The snippet's `data-with`. It only tells the document's snippets apart: the files are always those of one of them. */
  With?: Record<string, string>;
  /** Runs the tests of one of the document's exercises against `Body`. They report in lines that start with `Token`. */
  Check?: { Exercise: string; Token: string };
}

export type RunClientMessage =
  RunRequest | { Id: string; Kind: "kill" } | { Id: string; Kind: "stdin"; Body: string } | { Id: string; Kind: "eof" };

export type LimitName = "memory" | "tasks" | "cpu" | "time" | "output" | "disk";

export type RunOutcome =
  /** The program ended by itself, with any status. */
  | "exited"
  | "build-failed"
  | "killed"
  | "limit"
  /** The request is at fault, as with a file name that leaves the archive. */
  | "invalid"
  /** The queue is full. */
  | "busy"
  /** The program cannot be run here at all, so a page may replay a recording instead. */
  | "unavailable";

/** Returns the reason with which a run is refused when its `Document` or `Snippet` does not exist. */
export function missingFileMessage(path: string): string {
  return `There is no file ${path.slice(0, 200)}.`;
}

export interface EndDetails {
  Outcome: RunOutcome;
  /** The exit status, when the outcome is `exited`. */
  Status?: number;
  /** How long the program ran, without the wait and the build. */
  Milliseconds?: number;
  Limit?: LimitName;
  /** A flag or a command that would make the run work. */
  Hint?: string;
  /** The failure is the back end's and not the program's, as with a missing file, so a page may run it elsewhere. */
  Lacks?: true;
  /** How long to wait before trying again, when the outcome is `busy`. */
  RetryAfterSeconds?: number;
}

export interface OutputMessage {
  Id: string;
  Kind: "stdout" | "stderr";
  Body: string;
}

/** The last message of every run. */
export interface EndMessage {
  Id: string;
  Kind: "end";
  /** The body is empty on success, and gives the reason otherwise. */
  Body: string;
  Details?: EndDetails;
}

export type ProgressMessage =
  /** `Position` is 1 for the run that starts next. */
  | { Id: string; Kind: "queued"; Position: number }
  | { Id: string; Kind: "building" | "started" }
  /** The program listens on `Port`, and a browser on the server's machine reaches it at `Url`. */
  | { Id: string; Kind: "port"; Port: number; Url: string }
  /** `unconfined` warns that there is no sandbox. `notice` is advice, such as a flag that would help. */
  | { Id: string; Kind: "unconfined" | "notice"; Body: string };

export type RunServerMessage = OutputMessage | EndMessage | ProgressMessage;
