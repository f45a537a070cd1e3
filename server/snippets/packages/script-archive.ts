import { isNodeModule, type ResolvedImports, type ScriptArchive } from "../../protocol/packages.ts";
import { findScriptImports, type ImportKind } from "../../protocol/script-imports.ts";
import { findMissingPackage } from "../../sandbox/missing-package.ts";
import { EMPTY_MODULE, ModuleFiles } from "../../sandbox/wasm/module-files.ts";
import { messageOf } from "../../util/errors.ts";
import type { PublishedFiles } from "./published-files.ts";

/**
 * Collects the modules that these imports reach, with what each import in them means, so that a browser has nothing to
 * resolve. `nodeModules` lists the real paths of the folders to search.
 */
export function createScriptArchive(
  wanted: Map<string, ImportKind>,
  nodeModules: string[],
  published: PublishedFiles,
  track: (file: string) => unknown,
): ScriptArchive {
  const files = new ModuleFiles({ nodeModules }, track);
  const modules: ScriptArchive["modules"] = [];
  const positions = new Map<string, number | null>();

  function add(name: string): number | null {
    const file = /\.([mc]?[jt]s|json)$/.test(name) ? files.findOnDisk(name) : undefined;
    const source = name === EMPTY_MODULE ? "" : file && published.read(file)?.toString();
    return source === undefined ? null : modules.push({ name, source, imports: {} }) - 1;
  }

  function resolveAll(imports: Map<string, ImportKind>, from: string): ResolvedImports {
    const entries = [...imports].flatMap(([specifier, kind]) => {
      try {
        const name = files.resolve(specifier, from, kind);
        if (name.startsWith("node:")) return [];
        if (!positions.has(name)) positions.set(name, add(name));
        return [[specifier, positions.get(name)]];
      } catch (error) {
        return isNodeModule(specifier) || findMissingPackage(messageOf(error)) ? [] : [[specifier, null]];
      }
    });
    return Object.fromEntries(entries);
  }

  const imports = resolveAll(wanted, "prog.js");
  // The list grows as it is read.
  for (const module of modules)
    if (!module.name.endsWith(".json")) module.imports = resolveAll(findScriptImports(module.source), module.name);
  return { imports, modules };
}
