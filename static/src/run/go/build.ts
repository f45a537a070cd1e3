import { CannotRunError } from "../../../../server/protocol/cannot-run.ts";
import { externalImports, type GoSource, parseGoSource } from "../../../../server/protocol/go-source.ts";
import {
  everydayPackages,
  findMissingPackage,
  type GoIndex,
  implicitPackages,
  selectPackages,
  TIME_ZONE_PACKAGE,
  testPackages,
} from "../../../../server/protocol/go-toolchain.ts";
import { hasServer } from "../../urls.ts";
import { type IsolatedWorker, startIsolatedWorker } from "../frame.ts";
import type { Executable, WorkerJob } from "../messages.ts";
import { loadFiles, loadGoWorkers, type ProgressListener } from "../runtime-files.ts";
import { loadGoIndex } from "./index-file.ts";
import type { BuildPlan, BuildReply, BuildRequest } from "./messages.ts";
import { planBuild } from "./plan.ts";

export interface GoBuildListener {
  signal: AbortSignal;
  onProgress: ProgressListener;
  onPreparing(percent: number): void;
  onBuilding(): void;
}

/** A build that failed has the compiler's messages instead of a program. */
export type BuildResult = Executable | { errors: string };

interface Builder {
  worker: IsolatedWorker;
  glue: string;
  /** Maps the name of each file that the worker has to its path. */
  has: Map<string, string>;
}

const MAX_KEPT_BINARIES = 3;
const binaries = new Map<string, Executable>();
let index: GoIndex | undefined;
let builder: Builder | undefined;
let lastBuild: Promise<unknown> = Promise.resolve();
let unfinished = 0;

function explainMissing(name: string, source: GoSource): string {
  if (name === "C") return "Cgo needs a C compiler.";
  if (!hasServer)
    return `This site does not have the package ${name}. It has those that its snippets import, and common ones.`;
  return externalImports(source).includes(name)
    ? `The package ${name} is not here. A browser gets only the modules that the document's own snippets import.`
    : `There is no package ${name} in Go's standard library for browsers.`;
}

async function compile(plan: BuildPlan, names: string[], index: GoIndex, listener: GoBuildListener) {
  const { signal } = listener;
  const { compiler, linker, glue } = index;
  const has = builder?.has ?? new Map<string, string>();
  const wanted = [compiler, linker, glue, ...selectPackages(index, [...names, ...everydayPackages])];
  const files = wanted.filter(({ name, path }) => has.get(name) !== path);
  const assets = await loadFiles(files, listener.onProgress, signal);
  builder ??= { worker: await startIsolatedWorker((await loadGoWorkers()).builder), glue: "", has };
  const current = builder;
  if (assets[glue.name]) current.glue = new TextDecoder().decode(assets[glue.name]);
  signal.throwIfAborted();
  for (const { name, path } of files) has.set(name, path);

  listener.onBuilding();
  const reply = await new Promise<BuildReply>((resolve) => {
    const fail = (output: string) => resolve({ output, isBroken: true });
    signal.addEventListener("abort", () => fail("It was stopped."));
    current.worker.onFailure = fail;
    current.worker.port.onmessage = ({ data }) => resolve(data);
    // The files are handed over and not copied, since a phone has little memory.
    const buffers = Object.values(assets).map(({ buffer }) => buffer);
    current.worker.port.postMessage({ ...plan, assets } satisfies BuildRequest, buffers);
  });
  if (!reply.isBroken) return { ...reply, glue: current.glue };
  current.worker.terminate();
  builder = undefined;
  throw new Error(`Its compiler has failed: ${reply.output}`);
}

async function build({ name, program, files }: GoProgram, listener: GoBuildListener): Promise<BuildResult> {
  if (program.startsWith("#!")) throw new CannotRunError("unavailable", "A script can run only on a server.");
  const source = parseGoSource(name, program, new Map(Object.entries(files)));
  // A save may have brought another module.
  if (!index || (hasServer && findMissingPackage(source, index))) {
    index = await loadGoIndex(listener.onPreparing, listener.signal);
  }
  const missing = findMissingPackage(source, index);
  if (missing) throw new CannotRunError("unavailable", explainMissing(missing, source));

  const hasZones = [...source.files.values()].some((text) => text.includes("LoadLocation("));
  const implicit = [...implicitPackages, ...(hasZones ? [TIME_ZONE_PACKAGE] : [])];
  const plan = planBuild(source, files, implicit, index.minor);
  const key = plan.steps.some(({ embeds }) => embeds) ? undefined : JSON.stringify([...source.files]);
  const kept = key && binaries.get(key);
  if (kept) return kept;

  const names = [...source.imports, ...implicit, ...(source.testArguments ? testPackages : [])];
  const { output, binary, glue } = await compile(plan, names, index, listener);
  if (!binary) return { errors: output };
  const executable = { binary, glue, args: source.testArguments ?? [] };
  if (key) binaries.set(key, executable);
  for (const old of [...binaries.keys()].slice(0, -MAX_KEPT_BINARIES)) binaries.delete(old);
  return executable;
}

type GoProgram = Pick<WorkerJob, "name" | "program" | "files">;

/** Builds a Go program in this browser. Builds take turns, since they share one worker. */
export function buildGo(program: GoProgram, listener: GoBuildListener): Promise<BuildResult> {
  if (unfinished++ > 0) listener.onBuilding();
  const result = lastBuild.then(() => build(program, listener)).finally(() => unfinished--);
  // The server may have been started again with another Go.
  lastBuild = result.catch(() => {
    index = undefined;
  });
  return result;
}
