import type { Outcome } from "./run.ts";

/** `stdin` is what was typed. */
export type Stream = "stdout" | "stderr" | "stdin";

/** In fractions of the slide's width and height. */
export interface Place {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface RunEnd {
  kind: "end";
  outcome: Outcome;
  /** Empty on success, and the reason otherwise. */
  message: string;
  milliseconds?: number;
  hint?: string;
}

/** What a run tells of itself, live or recorded. */
export type RunChange =
  /** A run begins. It outdates every earlier change but `edit`s. `recorded` says why it is only a recording. */
  | { kind: "start"; recorded?: string }
  | { kind: "queued"; position: number }
  | { kind: "building" | "started" }
  | { kind: "output"; stream: Stream; text: string }
  | { kind: "notice" | "unconfined"; text: string }
  | { kind: "port"; url: string }
  | RunEnd;

/** What happens to a snippet in one window, so that other windows and followers can show the same. */
export type SnippetChange =
  | RunChange
  /** The shown lines as they are now. Null is the original. It outdates every earlier `edit`. */
  | { kind: "edit"; text: string | null }
  /** The output is put away. It outdates the same as `start`. */
  | { kind: "close" }
  /** The output panel was moved or resized. */
  | { kind: "place"; place: Place }
  /** These are for the window that started the run, from another. A null `text` is the end of input. */
  | { kind: "kill" }
  | { kind: "input"; text: string | null };

export interface SnippetEvent {
  /** Which `.code` element of the page, from 0. Those in notes do not count. */
  snippet: number;
  change: SnippetChange;
}
