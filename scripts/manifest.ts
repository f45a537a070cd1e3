import { isBuiltin } from "node:module";
import type { Metafile } from "esbuild";
import { findPackageFolder } from "./bundled-packages.ts";

/** The parts of `package.json` that the build reads. */
export interface Manifest {
  name: string;
  version: string;
  license: string;
  dependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

/** Returns the package that an import names, or undefined for a file, a URL or a module of Node. */
function findPackageName(specifier: string): string | undefined {
  return isBuiltin(specifier) ? undefined : /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
}

/** Lists the packages that our own source imports, apart by whether the build left them to be loaded at run time. */
function listImportedPackages(metafiles: readonly Metafile[]) {
  const ownFiles = metafiles
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([file]) => !findPackageFolder(file));
  const imports = ownFiles.flatMap(([, input]) => input.imports);
  return {
    external: imports.flatMap(({ path, external }) => (external && findPackageName(path)) || []),
    bundled: imports.flatMap(({ path, original = "" }) => (findPackageFolder(path) && findPackageName(original)) || []),
  };
}

/** Returns a sentence for each way in which `package.json` disagrees with the bundles and the type declarations. */
export function checkManifest(manifest: Manifest, metafiles: readonly Metafile[], typeImports: readonly string[]) {
  const { external, bundled } = listImportedPackages(metafiles);
  const files = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const dependencies = Object.keys(manifest.dependencies);
  const peers = Object.keys(manifest.peerDependencies);
  const inTypes = typeImports.flatMap((specifier) => findPackageName(specifier) ?? []);
  const isBundled = (name: string) => files.some((file) => file.includes(`node_modules/${name}/`));
  const without = (names: string[], others: string[]) => names.filter((name) => !others.includes(name));

  const faults: [string[], string][] = [
    [without(external, dependencies), "is loaded at run time, but is not in dependencies"],
    [without(dependencies, external), "is in dependencies, but is not loaded at run time"],
    [dependencies.filter(isBundled), "is in dependencies, but is bundled too"],
    [without(bundled, Object.keys(manifest.devDependencies)), "is imported and bundled, but is not in devDependencies"],
    [without(inTypes, [...peers, ...dependencies]), "is in the type declarations, but is not installed for users"],
    [without(peers, inTypes), "is in peerDependencies, but is not in the type declarations"],
  ];
  return faults.flatMap(([names, fault]) => [...new Set(names)].map((name) => `${name} ${fault}.`));
}
