import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { isImportPath } from "../../protocol/go-source.ts";

export interface GoModule {
  path: string;
  version: string;
}

const MAX_MODULES = 400;

/** Lists the modules that a `go.mod` names with a version, which are its requirements and replacements. */
export function parseModules(goMod: string): GoModule[] {
  return goMod.split("\n").flatMap((line) => {
    const words = line
      .replace(/\/\/.*/, "")
      .replaceAll('"', "")
      .trim()
      .split(/\s+/);
    const [path = "", version = ""] = words.slice(-2);
    return isImportPath(path) && /^v\d[\w.+-]{0,100}$/.test(version) ? [{ path, version }] : [];
  });
}

/** Finds the newest cached version of the module that would hold a package. */
export async function findCachedModule(cache: string, importPath: string): Promise<GoModule | undefined> {
  for (let path = importPath; path !== "."; path = dirname(path)) {
    const folder = join(cache, escapeCapitals(path));
    const prefix = `${basename(folder)}@`;
    const names = await readdir(dirname(folder)).catch(() => []);
    const versions = names.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
    const version = versions.sort(compareVersions).at(-1);
    if (version) return { path, version: version.replace(/!(.)/g, (_, letter: string) => letter.toUpperCase()) };
  }
  return undefined;
}

/**
 * Lists the folders of these modules and of all that they require. The rest of the cache stays hidden, because it may
 * be private code.
 */
export async function listModuleFolders(cache: string, wanted: GoModule[]): Promise<string[]> {
  const nameOf = ({ path, version }: GoModule) => escapeCapitals(`${path}@${version}`);
  const modules = new Map(wanted.slice(0, MAX_MODULES).map((module) => [nameOf(module), module]));
  const folders = new Set<string>();
  for (const [name, { path, version }] of modules) {
    const downloads = join(cache, "cache", "download", escapeCapitals(path), "@v");
    const goMod = await readFile(join(downloads, `${escapeCapitals(version)}.mod`), "utf8").catch(() => undefined);
    if (goMod === undefined) continue;
    folders.add(downloads).add(join(cache, name));
    for (const next of parseModules(goMod)) if (modules.size < MAX_MODULES) modules.set(nameOf(next), next);
  }
  return [...folders];
}

function escapeCapitals(path: string): string {
  return path.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);
}

function compareVersions(first: string, second: string): number {
  // A release comes after its pre-releases.
  const sortable = (version: string) => (version.includes("-") ? version : `${version}-zzz`);
  return sortable(first).localeCompare(sortable(second), "en", { numeric: true });
}
