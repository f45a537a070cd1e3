import type { BackgroundTasks } from "./background-tasks.ts";
import type { BinaryCache } from "./binary-cache.ts";
import type { ChosenLanguage } from "./languages/choose.ts";
import type { ToolFinder } from "./languages/tool-finder.ts";
import type { RunLimits } from "./limits.ts";
import type { RunContext } from "./live-run.ts";
import type { EndEvent, Program, SandboxPermissions } from "./types.ts";

/** The options of a sandbox, with their defaults filled in. */
export interface SandboxSettings {
  limits: RunLimits;
  permissions: SandboxPermissions;
  hosted: boolean;
  cacheFolder: string;
  binaries: BinaryCache;
  tools: ToolFinder;
  background: BackgroundTasks;
}

/** One way to run programs: natively, with or without bubblewrap, or in WebAssembly. */
export interface SandboxBackend {
  /** Says whether it would run this language, if the toolchain were installed. */
  takes(language: ChosenLanguage): boolean;
  /**
   * Runs a program to its end. Rejects with a `CannotRunError` if it cannot be run, and with the signal's reason if it
   * is killed.
   */
  run(program: Program, language: ChosenLanguage, context: RunContext): Promise<EndEvent>;
  prebuild?(program: Program, language: ChosenLanguage, signal: AbortSignal): Promise<void>;
  /** Fills caches so that later builds are quicker. This is heavy work. */
  warmUp?(signal: AbortSignal): Promise<void>;
}
