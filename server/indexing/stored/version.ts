import { createHash, type Hash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { findScriptImports, isPathSpecifier, listModuleCandidates } from "../../protocol/script-imports.ts";
import { packageFile } from "../../util/package-files.ts";

/** An index of any other version is made again, so nothing has to read an older one. */
const FORMAT_VERSION = 1;

const isFile = (file: string) => existsSync(file) && statSync(file).isFile();

/** A package is known by its manifest, which has its version. */
function findImported(specifier: string, from: string): string | undefined {
  if (isPathSpecifier(specifier)) return listModuleCandidates(resolve(dirname(from), specifier)).find(isFile);
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? "";
  const folders = createRequire(from).resolve.paths(specifier) ?? [];
  return folders.map((folder) => join(folder, name, "package.json")).find(isFile);
}

function hashPlugins(hash: Hash, plugins: readonly string[]): void {
  const files = new Set(plugins.map((file) => realpathSync(file)));
  for (const file of files) {
    const source = readFileSync(file, "utf8");
    hash.update(JSON.stringify(source));
    for (const specifier of findScriptImports(source).keys()) {
      const imported = findImported(specifier, file);
      if (imported) files.add(realpathSync(imported));
    }
  }
}

/**
 * Returns a digest of all the code that makes an index: Node, this build and the plugins. It is undefined if some of
 * that cannot be read.
 */
export function findVersion(plugins: readonly string[]): string | undefined {
  try {
    const hash = createHash("sha256").update(`${FORMAT_VERSION} ${process.version} ${process.arch}`);
    // A thread's script names its chunks, and their names are digests of all that they load.
    const scripts = readdirSync(packageFile("dist")).filter((name) => name.includes("-worker."));
    for (const name of ["../package.json", ...scripts.sort()]) hash.update(readFileSync(packageFile("dist", name)));
    hashPlugins(hash, plugins);
    return hash.digest("hex");
  } catch {
    return undefined;
  }
}
