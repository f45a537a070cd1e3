import type { LimitName, RunOutcome } from "../protocol/run.ts";
import type { RunLimits } from "./limits.ts";

export const backendChoices = ["auto", "bubblewrap", "wasm", "none"] as const;
export type BackendChoice = (typeof backendChoices)[number];
export type BackendName = Exclude<BackendChoice, "auto">;

/** The access that `-play-ports`, `-play-net` and `-play-files` grant. */
export interface SandboxPermissions {
  ports?: boolean;
  net?: boolean;
  files?: boolean;
}

export interface SandboxOptions {
  backend?: BackendChoice;
  /** The path of a JSON file of further languages. */
  languagesFile?: string;
  /** Overrides the default limits. Only `wallSeconds` has a flag. */
  limits?: Partial<RunLimits>;
  permissions?: SandboxPermissions;
  /**
   * Set when the code comes from untrusted users. It forbids permissions, the `none` back end, unconfined compilers and
   * the machine's Go modules.
   */
  hosted?: boolean;
  /** How many runs go at once, and how many more may wait. Both follow the number of cores by default. */
  queue?: { running?: number; waiting?: number };
  /** Where Go's build cache is kept between starts. By default `present` in the user's cache folder. */
  cacheFolder?: string;
  /**
   * The delay before Go's whole standard library is compiled, so that a short-lived server does not do it. It is 30 by
   * default. With false, each package is compiled only when a snippet needs it.
   */
  warmUpAfterSeconds?: number | false;
  /** Where toolchains are looked for: `PATH`, `HOME` and so on. By default the server's own environment. */
  environment?: NodeJS.ProcessEnv;
  /** Receives the errors of background tasks. */
  log?: (message: string) => void;
}

/** A program to run. It is plain data, so that it can be sent through a job queue. */
export interface Program {
  body: string;
  /** A file extension such as `py`. Go when absent, unless the body starts with `#!`. */
  lang?: string;
  race?: boolean;
  /** Set for code that a viewer wrote. It gets no unconfined compiler, and none of the machine's Go modules. */
  untrusted?: boolean;
  /** The snippet's file name, for compilers' messages. An unusable one is replaced. */
  name?: string;
  /** Further files to put beside the source, each under a relative path with forward slashes. */
  attachments?: { name: string; base64: string }[];
  /** Absolute paths, which the caller has checked to be inside the content root. */
  folders?: {
    /** The folder that `-play-files` mounts. */
    document?: string;
    /** Where packages and vendored Go modules are looked for first, before `document`. */
    snippet?: string;
  };
}

export interface EndEvent {
  kind: "end";
  outcome: RunOutcome;
  /** The message is empty on success, and gives the reason otherwise. */
  message: string;
  status?: number;
  /** How long the program ran, without the wait and the build. */
  milliseconds?: number;
  limit?: LimitName;
  hint?: string;
  /** Set when the program failed for want of something that it could have elsewhere, such as a file or a package. */
  lacks?: true;
  /** Set with `lacks` when that is a file, on a back end that has a real file system. */
  lacksFile?: true;
}

/** An event of a run, as plain data. A compiler's messages arrive as `stderr` before any `started`. */
export type RunEvent =
  | { kind: "queued"; position: number }
  | { kind: "building" | "started" }
  | { kind: "stdout" | "stderr" | "unconfined" | "notice"; text: string }
  | { kind: "port"; port: number; url: string }
  | EndEvent;

/**
 * A run, whose events can be iterated once. The last event is always the only `end`. A slow reader slows the program,
 * and leaving the loop kills it.
 */
export interface Run extends AsyncIterable<RunEvent> {
  kill(): void;
  /** Writes to standard input. It may be called before the program has started. */
  write(input: string): void;
  /** Closes standard input, which stays open until then. */
  endInput(): void;
}

export interface SandboxStatus {
  /** The back end in use. It is absent when nothing can run. */
  backend?: BackendName;
  /** One line to print at start-up. */
  description: string;
}

/** A language that is installed, but in which the server's own test program failed. */
export interface LanguageFailure {
  language: string;
  cause: string;
}

export interface Sandbox {
  /** Resolves once a back end has been chosen, and never rejects. */
  ready: Promise<SandboxStatus>;
  /** Starts a run, or throws `QueueFullError`. Every other failure is an `end` event. */
  run(program: Program): Run;
  /**
   * Builds programs in the background without running them. Only the bubblewrap back end does so. Never rejects, and
   * need not be awaited.
   */
  prebuild(programs: Program[]): Promise<void>;
  /**
   * Tests each language in the background after a delay, and then passes `report` a line that says which of them run.
   * Call it only once.
   */
  probeLanguages(report: (line: string) => void, afterSeconds?: number): void;
  /** Lists the languages that failed that test, and have had no successful run since. */
  listFailures(): LanguageFailure[];
  /** Ends every run and all background work. */
  close(): Promise<void>;
}
