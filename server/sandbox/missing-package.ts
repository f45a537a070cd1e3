import { isBuiltin } from "node:module";
import { adviseInstall, type MissingPackage } from "../protocol/install-advice.ts";
import { findVirtualEnv, isLocalModule } from "./packages.ts";
import type { Program } from "./types.ts";

/** Returns the package that this output of Node or Python says is missing. */
export function findMissingPackage(output: string): MissingPackage | undefined {
  const npm = /Cannot find (?:module|package) '((?:@\w[\w.-]*\/)?\w[\w.-]*)(?:\/[^']*)?'/.exec(output)?.[1];
  if (npm && !isBuiltin(npm)) return { registry: "npm", name: npm };
  const python = /ModuleNotFoundError: No module named '(\w+)'/.exec(output)?.[1];
  return python ? { registry: "pip", name: python } : undefined;
}

/** Says how to bring the package that a program with this output lacks. */
export function explainMissingPackage(output: string, program: Program): string | undefined {
  const missing = findMissingPackage(output);
  if (!missing) return undefined;
  const { registry, name } = missing;
  if (registry === "pip" && isLocalModule(name, program)) {
    return `Snippets cannot see your files. Give this one the module ${name} with .play -with FILE.`;
  }
  const hasVenv = findVirtualEnv(program) !== undefined;
  return adviseInstall(missing, { hasVenv, isWindows: process.platform === "win32" });
}
