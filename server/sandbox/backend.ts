import type { Background } from "./background.ts";
import type { ChosenLanguage } from "./languages/choose.ts";
import type { Tools } from "./languages/tools.ts";
import type { Limits } from "./limits.ts";
import type { RunContext } from "./live-run.ts";
import type { EndEvent, Permissions, Program } from "./types.ts";

/** A sandbox's options, with their defaults filled in. */
export interface Settings {
  limits: Limits;
  permissions: Permissions;
  hosted: boolean;
  cacheFolder: string;
  binaryCacheBytes: number;
  tools: Tools;
  background: Background;
}

export interface Backend {
  /** Rejects with a `Refusal` if the program cannot be run, and with the signal's reason if it is killed. */
  run(program: Program, language: ChosenLanguage, context: RunContext): Promise<EndEvent>;
  prebuild?(program: Program, language: ChosenLanguage, signal: AbortSignal): Promise<void>;
  /** Heavy work that makes later builds quicker. */
  warmUp?(signal: AbortSignal): Promise<void>;
}
