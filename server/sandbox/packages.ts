// A program gets the packages that are installed beside its snippet or its document, and nothing else from there.
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Program } from "./types.ts";

function foldersOf({ folders = {} }: Pick<Program, "folders">): string[] {
  return [...new Set([folders.snippet, folders.document])].filter((folder) => folder !== undefined);
}

/** Returns the real paths of the `node_modules` folders, the snippet's first. */
export function findNodeModules(program: Pick<Program, "folders">): string[] {
  return foldersOf(program).flatMap((folder) => {
    try {
      const real = realpathSync.native(join(folder, "node_modules"));
      // A link of this name in someone else's talk could lead to any folder.
      return basename(real) === "node_modules" && statSync(real).isDirectory() ? real : [];
    } catch {
      return [];
    }
  });
}

export function findVirtualEnv(program: Program): string | undefined {
  return foldersOf(program)
    .map((folder) => join(folder, ".venv"))
    .find((venv) => existsSync(join(venv, "pyvenv.cfg")));
}

/** Says whether a Python module is the author's own file, which no package would bring. */
export function isLocalModule(name: string, program: Program): boolean {
  return foldersOf(program).some(
    (folder) => existsSync(join(folder, `${name}.py`)) || existsSync(join(folder, name, "__init__.py")),
  );
}
