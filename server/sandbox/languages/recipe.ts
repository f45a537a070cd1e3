import { delimiter, dirname, join, parse } from "node:path";
import { decodeAttachments } from "../attachments.ts";
import { systemProgramFolders } from "../bubblewrap/mounts.ts";
import { CannotRunError } from "../errors.ts";
import { findNodeModules, findVirtualEnv } from "../packages.ts";
import type { SandboxTask, TaskPaths } from "../process/task.ts";
import type { Program } from "../types.ts";
import { type ChosenLanguage, sourceName } from "./choose.ts";
import { scriptName, typeScriptExtension } from "./script-names.ts";
import type { RunnableLanguage } from "./table.ts";
import { findPrograms, type InstalledTool, type ToolFinder } from "./tool-finder.ts";

/** A task without its limits, which the back end adds. */
export type TaskSpec = Omit<SandboxTask, "limits">;

export interface BuildRecipe {
  task: TaskSpec;
  /** Stands for any input that affects the binary, other than the task's files and command. */
  extraCacheKey?: string;
  /** Does trusted work that must come first, such as filling a cache. Returns the task that is then to be run. */
  prepare?(signal: AbortSignal, background: boolean): Promise<TaskSpec>;
  /** Returns advice for a build that failed with this output. */
  hint?(output: string): string | undefined;
}

/** Says how to build and run one program. */
export interface Recipe {
  build?: BuildRecipe;
  /** Builds whose results become files of the run, by the names of those files. */
  scripts?: Map<string, BuildRecipe>;
  run: TaskSpec;
}

export function createMissingToolError({ name, install, tools }: RunnableLanguage): CannotRunError {
  return new CannotRunError(
    "unavailable",
    `${name} is not installed on the server. Install ${install ?? tools[0]} to run this.`,
  );
}

export function searchPath(tools: InstalledTool[]): string {
  return [...new Set([...tools.map(({ path }) => dirname(path)), ...systemProgramFolders])].join(delimiter);
}

/** Creates the recipe for a language that its row in the table describes in full. */
export async function createTableRecipe(
  program: Program,
  language: ChosenLanguage,
  tools: ToolFinder,
  confined: boolean,
): Promise<Recipe> {
  const tool = await findTool(program, language, tools, confined);
  if (!tool) throw createMissingToolError(language);
  const used = [tool];
  for (const name of language.helpers ?? []) {
    const helper = await tools.find([name]);
    if (!helper) throw new CannotRunError("unavailable", `${language.name} needs ${name}. Install it to run this.`);
    used.push(helper);
  }

  const name = sourceName(program, language);
  const fill = (template: string[], file: string, paths: TaskPaths): string[] => {
    const values: Record<string, string> = { tool: tool.path, file, program: paths.program };
    return template.flatMap((argument) =>
      argument === "{with}"
        ? [...common.attachments.keys()]
        : argument.replace(/\{(tool|file|program)\}/g, (_, key) => values[key] ?? ""),
    );
  };
  const common = {
    files: new Map([...Object.entries(language.files ?? {}), [name, program.body]]),
    attachments: decodeAttachments(program),
    env: { PATH: searchPath(used), ...language.env },
    reads: [...used.flatMap(({ reads }) => reads), ...(language.reads ?? [])],
    sparseMemory: language.sparseMemory?.test(program.body),
  };
  const nodeModules = language.packages === "node_modules" ? findNodeModules(program) : undefined;
  const run: TaskSpec = {
    ...common,
    nodeModules,
    command: (paths) => fill(language.run, join(paths.source, name), paths),
  };
  const { build, programExtension } = language;
  if (!build) return { run };
  const buildOf = (file: string, output: string): BuildRecipe => ({
    task: { ...common, program: { name: output }, command: (paths) => fill(build, file, paths) },
  });
  if (language.wasm !== "typescript") {
    return { run, build: buildOf(name, programExtension ? `${parse(name).name}.${programExtension}` : binaryName) };
  }
  // The scripts go beside their sources, since that is where Node looks for what they import.
  const sources = [name, ...[...common.attachments.keys()].filter((file) => typeScriptExtension.test(file))];
  const command = (paths: TaskPaths) =>
    fill(language.run, name, { ...paths, program: join(paths.source, scriptName(name)) });
  return {
    run: { ...run, command },
    scripts: new Map(sources.map((file) => [scriptName(file), buildOf(file, "prog.js")])),
  };
}

export const binaryName = process.platform === "win32" ? "prog.exe" : "prog";

async function findTool(program: Program, language: ChosenLanguage, tools: ToolFinder, confined: boolean) {
  const venv = language.packages === ".venv" ? findVirtualEnv(program) : undefined;
  if (!venv) return language.unlisted && confined ? findSystemTool(language.name) : tools.find(language.tools);
  const python = tools.findInVirtualEnv(venv);
  if (python) return python;
  const message = "The Python of the .venv is not on this machine. To make it anew, run: python3 -m venv --clear .venv";
  throw new CannotRunError("unavailable", message);
}

function findSystemTool(name: string): InstalledTool | undefined {
  const [path] = findPrograms(systemProgramFolders, name);
  return path ? { path, reads: [] } : undefined;
}
