// These are the messages between a page and the worker that runs a snippet in it.

/** A Go program that has been built. */
export interface Executable {
  binary: Uint8Array;
  /** The source of the `wasm_exec.js` that goes with it. */
  glue: string;
  args: string[];
}

export interface WorkerJob {
  kind: "run";
  /** The program's file name, whose extension tells TypeScript from JavaScript. */
  name: string;
  program: string;
  files: Record<string, Uint8Array>;
  /** What has been typed so far, if the program is being run again. Null is the end of the input. */
  input: (string | null)[];
  /** A program that is run again gets the same seed, so that its random numbers are the same too. */
  seed: number;
  executable?: Executable;
}

export type ToRuntime =
  /** This is the first message. It has the runtime's own files. */
  { kind: "load"; assets: Record<string, Uint8Array> } | WorkerJob | { kind: "input"; text: string | null };

export type FromRuntime =
  | { kind: "started" }
  | { kind: "output"; stream: "stdout" | "stderr"; text: string }
  /** The program cannot wait for input in this browser, and must be run again once there is more. */
  | { kind: "needs-input" }
  /** `lacks` says that the program failed for want of something that a browser does not have. */
  | { kind: "end"; status: number; isBuildFailure?: boolean; lacks?: boolean; hint?: string }
  /** The runtime itself has failed. */
  | { kind: "broken"; message: string }
  /** The worker can take another job. */
  | { kind: "idle" };

/** The same limit holds on the server. */
export const MAX_OUTPUT_CHARACTERS = 1024 * 1024;
