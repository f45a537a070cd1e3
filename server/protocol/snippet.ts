import type { ExerciseWork } from "./exercises/types.ts";
import type { RunOutcome } from "./run.ts";

/** `stdin` marks the echo of what the user typed. */
export type StreamName = "stdout" | "stderr" | "stdin";

/** The position and size of an output panel, as fractions of the slide's width and height. */
export interface PanelRect {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface RunEnd {
  kind: "end";
  outcome: RunOutcome;
  /** The message is empty on success, and gives the reason otherwise. */
  message: string;
  milliseconds?: number;
  hint?: string;
  /** The program failed for want of something, such as a module or a file, that another place may have. */
  lacks?: boolean;
}

/** An update from a run, whether it is live or recorded. */
export type RunChange =
  /**
   * A run begins, which makes every earlier change but an `edit` obsolete. If `recorded` is set, it says why a
   * recording is played instead. `run` lets the window that started it recognise it.
   */
  | { kind: "start"; recorded?: string; place?: "server" | "browser"; run?: number }
  | { kind: "queued"; position: number }
  | { kind: "building" | "started" }
  /** An HTML snippet is shown, and follows its code until the run is ended. */
  | { kind: "preview" }
  /** The browser is fetching or starting a runtime. */
  | { kind: "loading"; text: string; percent?: number }
  | { kind: "output"; stream: StreamName; text: string }
  | { kind: "notice" | "unconfined"; text: string }
  | { kind: "port"; url: string }
  | RunEnd;

/** All that an exercise shows in one of the presenter's windows. It makes every earlier such change obsolete. */
export interface ExerciseChange {
  kind: "exercise";
  own: ExerciseWork;
  /** The code that a learner has offered, and what the presenter has done with it. */
  guest?: { code: string; work: ExerciseWork };
  isSolutionOpen: boolean;
}

/** A change to a snippet in one window, which is sent so that other windows and followers can show the same. */
export type SnippetChange =
  | RunChange
  | ExerciseChange
  /** Gives the edited text, or null for the original. It makes every earlier `edit` obsolete. */
  | { kind: "edit"; text: string | null }
  /** The output panel was closed. It makes the same changes obsolete as `start` does. */
  | { kind: "close" }
  /** The output panel was moved or resized. */
  | { kind: "place"; place: PanelRect }
  /** Another window sends these two to the window that started the run. A null `text` ends the input. */
  | { kind: "kill" }
  | { kind: "input"; text: string | null };

/** In a talk's state, the id of an exercise starts with this. Followers are sent nothing that has such an id. */
export const EXERCISE_PREFIX = "exercise ";

const MAX_ID_LENGTH = 200;

export function isSnippetId(value: unknown): value is string {
  return typeof value === "string" && value.length <= MAX_ID_LENGTH;
}

export interface SnippetEvent {
  /** The snippet's id, which is the same in all windows that show the same version of the document. */
  snippet: string;
  change: SnippetChange;
}
