import type { BundledPackage } from "./bundled-packages.ts";
import type { Manifest } from "./manifest.ts";

/**
 * Returns the files of an npm project that depends on exactly the bundled packages, so that `npm audit` can be run on
 * them. The project is never installed. Its lock file names no registry, so npm asks the user's own.
 */
export function createAuditProject({ name: product, version }: Manifest, packages: readonly BundledPackage[]) {
  const name = `${product}-bundled`;
  const dependencies: Record<string, string> = {};
  const locked: Record<string, object> = { "": { name, version, dependencies } };
  for (const each of packages) {
    // A project can hold a second version of a package only under an alias.
    const alias = each.name in dependencies ? `${each.name}-${each.version}` : undefined;
    dependencies[alias ?? each.name] = alias ? `npm:${each.name}@${each.version}` : each.version;
    locked[`node_modules/${alias ?? each.name}`] = {
      name: alias && each.name,
      version: each.version,
      integrity: each.integrity,
      license: each.license,
    };
  }
  const description = `The packages that are bundled in ${product}, listed for npm audit`;
  return {
    "package.json": { name, version, description, private: true, dependencies },
    "package-lock.json": { name, version, lockfileVersion: 3, requires: true, packages: locked },
  };
}
