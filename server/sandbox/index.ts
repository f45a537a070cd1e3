import { messageOf } from "../util/errors.ts";
import { checkAttachmentNames } from "./attachments.ts";
import { CannotRunError } from "./errors.ts";
import { chooseLanguage } from "./languages/choose.ts";
import { readLanguagesFile } from "./languages/file.ts";
import { LanguageHealth } from "./languages/health.ts";
import { builtInLanguages } from "./languages/table.ts";
import { checkBodySize } from "./limits.ts";
import { LiveRun } from "./live-run.ts";
import { RunQueue } from "./queue.ts";
import { resolveSettings } from "./settings.ts";
import type { EndEvent, Program, Run, Sandbox, SandboxOptions } from "./types.ts";

export { QueueFullError, SandboxOptionsError } from "./errors.ts";
export type { RunLimits } from "./limits.ts";
export { socketMessages } from "./messages.ts";
export * from "./types.ts";

const MAX_PREBUILDS = 200;
/** By then the first page has been served, and its snippets have had the compilers to themselves. */
const PROBE_AFTER_SECONDS = 5;

/**
 * Creates the sandbox that runs snippets. It returns at once, and chooses a back end in the background. Throws
 * `SandboxOptionsError` for a bad option or languages file.
 */
export function createSandbox(options: SandboxOptions = {}): Sandbox {
  const settings = resolveSettings(options);
  const { background } = settings;
  const languages = [...builtInLanguages(), ...(options.languagesFile ? readLanguagesFile(options.languagesFile) : [])];
  const queue = new RunQueue(options.queue);
  const choice = import("./probe.ts").then(({ chooseBackend }) => chooseBackend(options.backend ?? "auto", settings));
  background.start(async () => void (await choice));
  const { warmUpAfterSeconds = 30 } = options;
  if (warmUpAfterSeconds !== false)
    background.startLater(warmUpAfterSeconds, async (closing) => (await choice).backend?.warmUp?.(closing));
  const health = new LanguageHealth(languages, settings.tools);
  /** This is a stack, because the talk that was opened last is the one about to be given. */
  const toPrebuild: Program[] = [];
  let prebuilding: Promise<void> | undefined;

  async function validate(program: Program) {
    const { backend, status } = await choice;
    if (!backend) throw new CannotRunError("unavailable", status.description);
    checkBodySize(program.body);
    checkAttachmentNames(program);
    return { backend, language: chooseLanguage(program, languages) };
  }

  /** The authors of a hosted site are not trusted with anything that lies in its folders. */
  const restrict = (program: Program) => (settings.hosted ? { ...program, folders: undefined } : program);

  function run(requested: Program): Run {
    const program = restrict(requested);
    const live = new LiveRun();
    const job = async () => {
      const { backend, language } = await validate(program);
      live.signal.throwIfAborted();
      return health.explain(language, await backend.run(program, language, live));
    };
    const result = queue.add(job, live.signal, (position) => live.emit({ kind: "queued", position }));
    background.start(async (closing) => {
      const kill = () => live.kill();
      if (closing.aborted) kill();
      closing.addEventListener("abort", kill);
      live.emit(await result.catch((error: unknown) => toEndEvent(error, live)));
      closing.removeEventListener("abort", kill);
    });
    return live;
  }

  function toEndEvent(error: unknown, live: LiveRun): EndEvent {
    if (live.signal.aborted) return { kind: "end", outcome: "killed", message: "killed" };
    if (error instanceof CannotRunError) return { kind: "end", outcome: error.outcome, message: error.message };
    const message = `The program could not be started: ${messageOf(error)}`;
    background.log(message);
    return {
      kind: "end",
      outcome: "unavailable",
      message: settings.hosted ? "The program could not be started." : message,
    };
  }

  /** Builds programs one at a time and outside the queue, so that no run waits behind a prebuild. */
  function prebuild(programs: Program[]): Promise<void> {
    toPrebuild.push(...programs.slice(0, MAX_PREBUILDS).reverse());
    toPrebuild.splice(0, toPrebuild.length - MAX_PREBUILDS);
    prebuilding ??= background.start(async (closing) => {
      await choice;
      for (let program = toPrebuild.pop(); program && !closing.aborted; program = toPrebuild.pop()) {
        try {
          const { backend, language } = await validate(program);
          await backend.prebuild?.(program, language, closing);
        } catch {
          // The error is reported when the user runs the program.
        }
      }
      prebuilding = undefined;
    });
    return prebuilding;
  }

  function probeLanguages(report: (line: string) => void, afterSeconds = PROBE_AFTER_SECONDS): void {
    background.startLater(afterSeconds, async (closing) => {
      const { prober } = await choice;
      if (prober) report(await health.probe(prober, closing));
    });
  }

  return {
    ready: choice.then(({ status }) => status),
    run,
    prebuild,
    probeLanguages,
    listFailures: () => health.failures,
    close: () => background.close().finally(() => settings.binaries.clear()),
  };
}
