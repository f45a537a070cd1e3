import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

/** The file in the build cache that each import path is compiled to. With a package come all that it imports. */
export type Packages = Map<string, string>;

/** Has `go list` print lines of the `-importcfg` file that Go's compiler and linker read. */
export const listFormat = "{{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}";
const completeMark = "# complete\n";

/** Says what a build cache holds without starting Go. It is only appended to, so servers can share it. */
export class PackageIndex {
  readonly #path: string;

  constructor(cache: string, variant: string) {
    this.#path = join(cache, `present-${variant}.txt`);
  }

  read(): { packages: Packages; complete: boolean } {
    const text = existsSync(this.#path) ? readFileSync(this.#path, "utf8") : "";
    const packages = parse(text);
    if ([...packages.values()].every((file) => existsSync(file))) {
      return { packages, complete: text.includes(completeMark) };
    }
    // Something has cleaned the cache.
    rmSync(this.#path, { force: true });
    return { packages: new Map(), complete: false };
  }

  add(listing: string, complete = false): void {
    const known = this.read().packages;
    const news = new Map([...parse(listing)].filter(([name, file]) => known.get(name) !== file));
    appendFileSync(this.#path, importConfig(news) + (complete ? completeMark : ""));
  }
}

export function importConfig(packages: Packages): string {
  return [...packages].map(([name, file]) => `packagefile ${name}=${file}\n`).join("");
}

function parse(text: string): Packages {
  return new Map([...text.matchAll(/^packagefile ([^=\n]+)=(.+)\n/gm)].map(([, name = "", file = ""]) => [name, file]));
}
