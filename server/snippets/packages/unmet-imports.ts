import { readSources } from "../../content/imported-modules.ts";
import type { LoadContext } from "../../content/load-context.ts";
import type { Deck } from "../../deck/deck.ts";
import { folderOf, joinPath, nameOf } from "../../deck/paths.ts";
import { adviseInstall } from "../../protocol/install-advice.ts";
import { browserModules, isNodeModule, packageOf, type ScriptArchive } from "../../protocol/packages.ts";
import { findRuntime } from "../../protocol/runtimes.ts";
import { findScriptImports, listModuleCandidates } from "../../protocol/script-imports.ts";
import type { RunnableCode } from "../snippet.ts";
import { collectScriptPackages, listInstalled, listPythonImports } from "./archives.ts";
import { describeCompiled, findProviders, withRequirements } from "./python-environment.ts";

/** Pyodide has these beside the standard library. */
const pyodideModules = ["js", "pyodide"];

function isLackingNodeModule(specifier: string): boolean {
  return isNodeModule(specifier) && !browserModules.some((name) => name === specifier.replace(/^node:/, ""));
}

/** Finds a module of Node that a package cannot do without. What it asks for with `require` it may never need. */
function findNeededNodeModule(position: number, { modules }: ScriptArchive): string | undefined {
  const reached = new Set([position]);
  for (const each of reached) {
    const { source = "", imports = {} } = modules[each] ?? {};
    for (const [specifier, kind] of findScriptImports(source.replace(/\bimport\s*\(/g, ""))) {
      const next = Object.hasOwn(imports, specifier) ? imports[specifier] : undefined;
      if (kind === "import" && typeof next === "number") reached.add(next);
      else if (kind === "import" && isLackingNodeModule(specifier)) return specifier;
    }
  }
  return undefined;
}

/** Leaves out each `require` and `import()` in a block, which may never run, or may be allowed to fail. */
function listCertainImports(code: RunnableCode, { files }: LoadContext) {
  return [...readSources(code, files)].flatMap(([source, from]) => {
    const certain = source.replace(/^(?:[ \t]|try\b).*\b(require|import)\s*\(.*/gm, "");
    return Array.from(findScriptImports(certain).keys(), (specifier) => ({ specifier, from }));
  });
}

function explainScript(code: RunnableCode, content: LoadContext, getArchive: () => ScriptArchive): string | undefined {
  const own = [nameOf(code.file ?? ""), ...(code.attachments ?? []).map(({ name }) => name)];
  const isOwn = (path: string) => listModuleCandidates(path).some((name) => own.includes(name));
  for (const { specifier, from } of listCertainImports(code, content)) {
    if (specifier.startsWith(".") && !isOwn(joinPath(folderOf(from), specifier)))
      return `It does not get ${specifier}, which is missing, private or outside its folder.`;
    if (isLackingNodeModule(specifier)) return `A browser has no ${specifier}.`;
    const name = packageOf(specifier);
    if (!name) continue;
    const archive = getArchive();
    if (!Object.hasOwn(archive.imports, specifier)) return adviseInstall({ registry: "npm", name });
    const position = archive.imports[specifier];
    if (typeof position !== "number") return `${specifier} is private, or has no file for a browser.`;
    const needed = findNeededNodeModule(position, archive);
    if (needed) return `A browser has no ${needed}, which ${name} needs.`;
  }
  return undefined;
}

function explainPython(code: RunnableCode, content: LoadContext): string | undefined {
  // A wheel may hold any module.
  if (code.attachments?.some(({ name }) => name.endsWith(".whl"))) return undefined;
  const imports = listPythonImports(code, content).filter(({ isCertain }) => isCertain);
  const installed = imports.length > 0 ? listInstalled(code, content) : [];
  for (const name of imports.map(({ parts }) => parts[0] ?? "").filter((name) => !pyodideModules.includes(name))) {
    const providers = findProviders(name, installed);
    const machine = { hasVenv: code.packages !== undefined, isWindows: process.platform === "win32" };
    if (providers.length === 0) return adviseInstall({ registry: "pip", name }, machine);
    const compiled = withRequirements(providers, installed).find(({ isPure }) => !isPure);
    if (compiled) return describeCompiled(compiled);
  }
  return undefined;
}

/** Returns a function that says which import of a snippet a browser cannot answer, if there is one. */
export function createImportChecker(deck: Deck, content: LoadContext) {
  const archives = new Map<string | undefined, ScriptArchive>();
  return (code: RunnableCode): string | undefined => {
    const runtime = findRuntime(code.language);
    if (runtime !== "javascript") return runtime === "python" ? explainPython(code, content) : undefined;
    return explainScript(code, content, () => {
      const archive = archives.get(code.packages?.archive) ?? collectScriptPackages(code, deck, content);
      archives.set(code.packages?.archive, archive);
      return archive;
    });
  };
}
