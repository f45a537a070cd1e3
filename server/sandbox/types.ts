import type { LimitName, Outcome } from "../protocol/run.ts";
import type { Limits } from "./limits.ts";

export const backendChoices = ["auto", "bubblewrap", "wasm", "none"] as const;
export type BackendChoice = (typeof backendChoices)[number];
export type BackendName = Exclude<BackendChoice, "auto">;

/** What `-play-ports`, `-play-net` and `-play-files` open. */
export interface Permissions {
  ports?: boolean;
  net?: boolean;
  files?: boolean;
}

export interface SandboxOptions {
  backend?: BackendChoice;
  /** The path of a JSON file of further languages. */
  languagesFile?: string;
  /** `wallSeconds` is the one that has a flag. */
  limits?: Partial<Limits>;
  permissions?: Permissions;
  /** Strangers send the code: no permissions, no `none`, no unconfined compiler, no modules of the machine's. */
  hosted?: boolean;
  /** How many runs go at once, and how many more may wait. Both follow the number of cores by default. */
  queue?: { running?: number; waiting?: number };
  /** Where Go's build cache is kept between starts. By default `present` in the user's cache folder. */
  cacheFolder?: string;
  /** When to start compiling Go's whole standard library, which a server that lives briefly should not. 30 by default. */
  warmUpAfterSeconds?: number;
  /** The most memory that built programs may take up. */
  binaryCacheBytes?: number;
  /** Where toolchains are looked for: `PATH`, `HOME` and so on. By default the server's own environment. */
  environment?: NodeJS.ProcessEnv;
  /** Told of trouble in the background. */
  log?: (message: string) => void;
}

/** Plain data, so that it can cross a job queue. */
export interface Program {
  body: string;
  /** A file extension such as `py`. Go when absent, unless the body starts with `#!`. */
  lang?: string;
  race?: boolean;
  /** The snippet's file name, for compilers' messages. An unusable one is replaced. */
  name?: string;
  /** Absolute paths, which the caller has checked to be inside the content root. */
  folders?: {
    /** What `-play-files` shows. */
    document?: string;
    /** Where vendored Go modules are looked for first, before `document`. */
    snippet?: string;
  };
}

export interface EndEvent {
  kind: "end";
  outcome: Outcome;
  /** Empty on success, and the reason otherwise. */
  message: string;
  status?: number;
  /** How long the program ran, without the wait and the build. */
  milliseconds?: number;
  limit?: LimitName;
  hint?: string;
}

/** Plain data. A compiler's messages are `stderr` before any `started`. */
export type RunEvent =
  | { kind: "queued"; position: number }
  | { kind: "building" | "started" }
  | { kind: "stdout" | "stderr" | "unconfined" | "notice"; text: string }
  | { kind: "port"; port: number; url: string }
  | EndEvent;

/** Iterate once. The last event is always the only `end`. A slow reader slows the program, and leaving kills it. */
export interface Run extends AsyncIterable<RunEvent> {
  kill(): void;
  /** May be called before the program has started. */
  write(input: string): void;
  /** Standard input stays open until this is called. */
  endInput(): void;
}

export interface SandboxStatus {
  /** Absent when nothing can run. */
  backend?: BackendName;
  /** One line to print at start-up. */
  description: string;
}

export interface Sandbox {
  /** Never rejects. */
  ready: Promise<SandboxStatus>;
  /** Throws `QueueFullError`. Every other failure is an `end` event. */
  run(program: Program): Run;
  /** Builds in the background and runs nothing. Only bubblewrap does so. Never rejects, and need not be awaited. */
  prebuild(programs: Program[]): Promise<void>;
  /** Ends every run and all background work. */
  close(): Promise<void>;
}
