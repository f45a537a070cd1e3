import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

/** Maps each import path to its compiled file in the build cache. If a package is listed, so is all that it imports. */
export type CompiledPackages = Map<string, string>;

/** Makes `go list` print lines of the `-importcfg` file that Go's compiler and linker read. */
export const listFormat = "{{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}";
const COMPLETE_MARKER = "# complete\n";

/**
 * Records what a build cache holds, so that Go need not be started to find out. The file is only appended to, so
 * servers can share it.
 */
export class PackageIndex {
  readonly #path: string;

  constructor(cache: string, variant: string) {
    this.#path = join(cache, `present-${variant}.txt`);
  }

  read(): { packages: CompiledPackages; complete: boolean } {
    const text = existsSync(this.#path) ? readFileSync(this.#path, "utf8") : "";
    const packages = parse(text);
    if ([...packages.values()].every((file) => existsSync(file))) {
      return { packages, complete: text.includes(COMPLETE_MARKER) };
    }
    // Something has cleaned the cache.
    rmSync(this.#path, { force: true });
    return { packages: new Map(), complete: false };
  }

  add(listing: string, complete = false): void {
    const known = this.read().packages;
    const added = new Map([...parse(listing)].filter(([name, file]) => known.get(name) !== file));
    appendFileSync(this.#path, importConfig(added) + (complete ? COMPLETE_MARKER : ""));
  }
}

export function importConfig(packages: CompiledPackages): string {
  return [...packages].map(([name, file]) => `packagefile ${name}=${file}\n`).join("");
}

function parse(text: string): CompiledPackages {
  return new Map([...text.matchAll(/^packagefile ([^=\n]+)=(.+)\n/gm)].map(([, name = "", file = ""]) => [name, file]));
}
