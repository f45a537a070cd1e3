// These are the messages between a page and the worker that compiles Go for it.

/** One call of the compiler. */
export interface CompileStep {
  importPath: string;
  /** The paths of its source files. */
  sources: string[];
  /** The content of the compiler's `-embedcfg` file. */
  embeds?: string;
}

export interface BuildPlan {
  language: string;
  files: Map<string, Uint8Array>;
  /** Each step comes after those that it imports, and the last is the main package. */
  steps: CompileStep[];
}

export interface BuildRequest extends BuildPlan {
  /** The tools and the packages that this worker does not have yet, by name. */
  assets: Record<string, Uint8Array>;
}

/** A build that made no binary failed, for the reason in `output`. `isBroken` says that the fault was not the program's. */
export interface BuildReply {
  output: string;
  binary?: Uint8Array;
  isBroken?: boolean;
}
