import { delimiter, dirname, join, parse } from "node:path";
import { systemProgramFolders } from "../bubblewrap/mounts.ts";
import { Refusal } from "../errors.ts";
import type { Places, Task } from "../process/task.ts";
import type { Program } from "../types.ts";
import { type ChosenLanguage, sourceName } from "./choose.ts";
import type { Language } from "./table.ts";
import { programsIn, type Tool, type Tools } from "./tools.ts";

export type Step = Omit<Task, "limits">;

export interface Build {
  step: Step;
  /** Whatever else decides the product, beyond the step's files and command. */
  fingerprint?: string;
  /** Trusted work that must come first. It returns the step as it is then to be run. */
  prepare?(signal: AbortSignal, background: boolean): Promise<Step>;
  /** Advice for a failure that printed this. */
  hint?(output: string): string | undefined;
}

/** How to build and run one program. */
export interface Recipe {
  build?: Build;
  run: Step;
}

export function missingTool({ name, install, tools }: Language): Refusal {
  return new Refusal(
    "unavailable",
    `${name} is not installed on the server. Install ${install ?? tools[0]} to run this.`,
  );
}

export function searchPath(tools: Tool[]): string {
  return [...new Set([...tools.map(({ path }) => dirname(path)), ...systemProgramFolders])].join(delimiter);
}

/** The recipe that a row of the table spells out. */
export async function rowRecipe(
  program: Program,
  language: ChosenLanguage,
  tools: Tools,
  confined: boolean,
): Promise<Recipe> {
  const tool = language.unlisted && confined ? systemTool(language.name) : await tools.find(language.tools);
  if (!tool) throw missingTool(language);
  const used = [tool];
  for (const name of language.helpers ?? []) {
    const helper = await tools.find([name]);
    if (!helper) throw new Refusal("unavailable", `${language.name} needs ${name}. Install it to run this.`);
    used.push(helper);
  }

  const name = sourceName(program, language);
  const fill = (template: string[], file: string, places: Places) => {
    const values: Record<string, string> = { tool: tool.path, file, program: places.program };
    return template.map((argument) => argument.replace(/\{(tool|file|program)\}/g, (_, key) => values[key] ?? ""));
  };
  const common = {
    files: new Map([...Object.entries(language.files ?? {}), [name, program.body]]),
    env: { PATH: searchPath(used), ...language.env },
    reads: [...used.flatMap(({ reads }) => reads), ...(language.reads ?? [])],
  };
  const run: Step = { ...common, command: (places) => fill(language.run, join(places.source, name), places) };
  const { build, programExtension } = language;
  if (!build) return { run };
  // Node tells a module from a script by the m or c before the extension.
  const kind = language.wasm === "typescript" ? parse(name).ext.slice(1, -2) : "";
  const product = { name: programExtension ? `${parse(name).name}.${kind}${programExtension}` : binaryName };
  return { run, build: { step: { ...common, program: product, command: (places) => fill(build, name, places) } } };
}

export const binaryName = process.platform === "win32" ? "prog.exe" : "prog";

function systemTool(name: string): Tool | undefined {
  const [path] = programsIn(systemProgramFolders, name);
  return path ? { path, reads: [] } : undefined;
}
