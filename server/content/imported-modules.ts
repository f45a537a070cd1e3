// A snippet gets the modules beside it that it imports, as if `-with` had named them.
import type { Deck } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import type { Code } from "../deck/nodes.ts";
import { folderOf, joinPath, leavesRoot, nameOf } from "../deck/paths.ts";
import { findIncludedCode } from "../deck/walk.ts";
import { digestSnippetFile } from "../parse/included.ts";
import { MAX_ATTACHED_BYTES, MAX_ATTACHMENTS } from "../parse/snippet-files.ts";
import { isSourceFile } from "../protocol/packages.ts";
import { findPythonImports } from "../protocol/python-imports.ts";
import { findRuntime } from "../protocol/runtimes.ts";
import { findScriptImports, isScriptFile, listModuleCandidates } from "../protocol/script-imports.ts";
import { decodeAndNormalize } from "../util/decode.ts";
import { Exclusions } from "./exclusions.ts";
import { hasSecretName } from "./secret-names.ts";
import type { TrackedFiles } from "./tracked-files.ts";

/** Lists, for each import in a file, the names of the files that it may mean. The first that exists is meant. */
type ImportReader = (source: string, name: string) => string[][];

const readScript: ImportReader = (source, name) =>
  [...findScriptImports(source).keys()]
    .filter((specifier) => specifier.startsWith("."))
    .map((specifier) =>
      listModuleCandidates(joinPath(folderOf(name), specifier)).filter(
        (candidate) => isScriptFile(candidate) || candidate.endsWith(".json"),
      ),
    );

/** Importing `a.b` also runs the package `a`. */
const readPython: ImportReader = (source, name) =>
  findPythonImports(source).flatMap(({ level, parts, members }) => {
    const base = level === 0 ? "" : joinPath(name, "../".repeat(level));
    const outer = parts.map((_, index) => parts.slice(0, index + 1));
    const modules = [...outer, ...members.map((member) => [...parts, member])];
    return modules.map((each) => joinPath(base, each.join("/"))).map((path) => [`${path}/__init__.py`, `${path}.py`]);
  });

function tryRead(path: string, files: TrackedFiles): Buffer | undefined {
  try {
    return files.read(path);
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
}

/** Returns a snippet's program, its tests, and those of its files that are in its language, each with the name that it sees. */
export function* readSources(code: Code, files: TrackedFiles): Generator<[source: string, name: string]> {
  yield [code.program ?? "", "prog"];
  if (code.exercise) yield [code.exercise.tests.text, code.exercise.tests.name];
  // The list may grow meanwhile.
  for (let index = 0; code.attachments?.[index]; index++) {
    const { name = "", path = "" } = code.attachments[index] ?? {};
    const content = isSourceFile(name, findRuntime(code.language)) && tryRead(path, files);
    if (content) yield [decodeAndNormalize(content), name];
  }
}

function attachImports(code: Code, folder: string, files: TrackedFiles, isPrivate: (path: string) => boolean): void {
  const runtime = findRuntime(code.language);
  const isTaken = (name: string) =>
    name === nameOf(code.file ?? "") || code.attachments?.some((other) => `${name}/`.startsWith(`${other.name}/`));
  const isOwn = (name: string) => !leavesRoot(name) && !/(^|\/)node_modules\//.test(name);
  let bytes = 0;
  for (const { path } of code.attachments ?? []) bytes += files.find(path)?.stats.size ?? 0;
  for (const [source, from] of readSources(code, files)) {
    for (const candidates of (runtime === "python" ? readPython : readScript)(source, from)) {
      const name = candidates.filter(isOwn).find((each) => isTaken(each) || files.isFile(joinPath(folder, each)));
      if (name === undefined || isTaken(name)) continue;
      const path = joinPath(folder, name);
      const found = files.find(path);
      if (!found || isPrivate(path) || isPrivate(found.realPath)) continue;
      const { attachments = [] } = code;
      bytes += found.stats.size;
      if (attachments.length >= MAX_ATTACHMENTS || bytes > MAX_ATTACHED_BYTES) return;
      const content = tryRead(path, files);
      if (content) code.attachments = [...attachments, { name, path, digest: digestSnippetFile(content) }];
    }
  }
}

/** Attachments are published with their document, so a secret, a solution or an excluded file is given only when `-with` names it. */
export function attachImportedModules(
  snippets: readonly Code[],
  deck: Deck,
  files: TrackedFiles,
  excluded: readonly string[],
): void {
  const [included, exclusions] = [findIncludedCode(deck), new Exclusions(files, excluded)];
  const isExcluded = (path: string) => excluded.length > 0 && exclusions.ofFile(path) === "listed";
  const solutions = deck.solutionFiles?.map((path) => files.find(path)?.realPath);
  const isPrivate = (path: string) =>
    hasSecretName(path) || solutions?.includes(path) || (isExcluded(path) && !isExcluded(deck.file));
  for (const code of snippets)
    attachImports(code, folderOf(code.file ?? included.get(code) ?? deck.file), files, isPrivate);
}
