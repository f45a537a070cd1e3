import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";

/** One version of a package that has a file in a bundle. */
export interface BundledPackage {
  name: string;
  version: string;
  /** An SPDX expression. */
  license: string;
  /** Where it is installed, from the project's root. */
  folder: string;
  /** The digest of its archive, as the lock file has it: `sha512-` and then base64. */
  integrity?: string;
}

/** Returns the folder of the installed package that holds a file, or undefined for a file of our own. */
export function findPackageFolder(file: string): string | undefined {
  return /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
}

/** Lists each package version that went into these builds once, in the order of their names. */
export function listBundledPackages(metafiles: readonly Metafile[]): BundledPackage[] {
  const locked = JSON.parse(readFileSync("package-lock.json", "utf8")).packages;
  const files = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const packages = new Map<string, BundledPackage>();
  for (const folder of new Set(files.flatMap((file) => findPackageFolder(file) ?? []))) {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const integrity = locked[folder]?.version === version ? locked[folder].integrity : undefined;
    packages.set(`${name} ${version}`, { name, version, license, folder, integrity });
  }
  return [...packages].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, each]) => each);
}
