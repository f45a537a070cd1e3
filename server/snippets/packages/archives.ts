import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { readSources } from "../../content/imported-modules.ts";
import type { LoadContext } from "../../content/load-context.ts";
import type { Deck } from "../../deck/deck.ts";
import type { Code } from "../../deck/nodes.ts";
import { joinPath, nameOf } from "../../deck/paths.ts";
import { packageOf, type ScriptArchive } from "../../protocol/packages.ts";
import { findPythonImports, type PythonImport } from "../../protocol/python-imports.ts";
import { findRuntime } from "../../protocol/runtimes.ts";
import { findScriptImports } from "../../protocol/script-imports.ts";
import { findNodeModules } from "../../sandbox/packages.ts";
import { pathInside } from "../../util/path-inside.ts";
import { findRunnableCode } from "../snippet.ts";
import { PublishedFiles } from "./published-files.ts";
import {
  type Distribution,
  describeCompiled,
  findProviders,
  listDistributions,
  withRequirements,
} from "./python-environment.ts";
import { createScriptArchive } from "./script-archive.ts";

/** A fixed time keeps an archive the same from one build to the next. */
const ZIP_TIME = new Date(2000, 0, 1);

function listScriptImports(code: Code, { files }: LoadContext) {
  return [...readSources(code, files)].flatMap(([source]) => [...findScriptImports(source)]);
}

/** Lists the imports of a Python snippet that neither the standard library nor its own files answer. */
export function listPythonImports(code: Code, { files }: LoadContext): PythonImport[] {
  const own = [nameOf(code.file ?? ""), ...(code.attachments ?? []).map(({ name }) => name)];
  const isOwn = (module = "") => own.some((name) => name === `${module}.py` || name.startsWith(`${module}/`));
  return [...readSources(code, files)]
    .flatMap(([source]) => findPythonImports(source))
    .filter(({ level, parts }) => level === 0 && !isOwn(parts[0]));
}

function listSnippetsLike({ language }: Code, deck: Deck): Code[] {
  return findRunnableCode(deck).filter((other) => findRuntime(other.language) === findRuntime(language));
}

export function collectScriptPackages(code: Code, deck: Deck, content: LoadContext): ScriptArchive {
  const { files } = content;
  const imports = listSnippetsLike(code, deck).flatMap((each) => listScriptImports(each, content));
  const [snippet, document] = (code.packages?.folders ?? []).map((folder) => files.root.absolute(folder));
  const nodeModules = findNodeModules({ folders: { snippet, document } });
  const wanted = new Map(imports.filter(([specifier]) => packageOf(specifier)));
  return createScriptArchive(wanted, nodeModules, new PublishedFiles(deck.file, content), files.track);
}

export function listInstalled({ packages }: Code, { files }: LoadContext): Distribution[] {
  const [folder] = packages?.folders ?? [];
  if (folder === undefined) return [];
  const venv = files.root.absolute(joinPath(folder, ".venv"));
  const isInRoot = existsSync(venv) && pathInside(realpathSync(files.root.folder), realpathSync(venv));
  return isInRoot ? listDistributions(venv, files.track) : [];
}

/** Returns modules that say why a compiled package is not there, so that it is not taken for one to install. */
function createStandIns(distribution: Distribution, installed: Distribution[]) {
  const source = Buffer.from(`raise ImportError(${JSON.stringify(describeCompiled(distribution))})\n`);
  return distribution.modules
    .filter((module) => findProviders(module, installed).every(({ isPure }) => !isPure))
    .map((module) => [`${module}.py`, source] as const);
}

/** A package's modules and data find each other in ways that cannot be followed, so all of it is sent. */
function zipPythonPackages(code: Code, deck: Deck, content: LoadContext): Uint8Array {
  const [installed, published] = [listInstalled(code, content), new PublishedFiles(deck.file, content)];
  const imports = listSnippetsLike(code, deck).flatMap((each) => listPythonImports(each, content));
  const wanted = imports.flatMap(({ parts: [module = ""] }) => findProviders(module, installed));
  const entries = withRequirements(wanted, installed).flatMap((distribution) =>
    distribution.isPure
      ? distribution.files.flatMap((path) => {
          const bytes = published.read(join(distribution.folder, path));
          return bytes ? [[path, bytes] as const] : [];
        })
      : createStandIns(distribution, installed),
  );
  return zipSync(Object.fromEntries(entries), { mtime: ZIP_TIME, level: 4 });
}

/** Returns the archive of packages that has this path, or undefined if the document has none such. */
export function createArchive(path: string, deck: Deck, content: LoadContext): Uint8Array | undefined {
  const code = findRunnableCode(deck).find(({ packages }) => packages?.archive === path);
  if (!code) return undefined;
  if (findRuntime(code.language) === "python") return zipPythonPackages(code, deck, content);
  return Buffer.from(JSON.stringify(collectScriptPackages(code, deck, content)));
}
