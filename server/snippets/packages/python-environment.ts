import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { isCleanPath } from "../../deck/paths.ts";

/** What one `pip install` has put into an environment. */
export interface Distribution {
  name: string;
  /** Is false if it needs compiled code, which was made for this machine and not for a browser. */
  isPure: boolean;
  /** The `site-packages` folder, and the paths from there of the files that a program may need. */
  folder: string;
  files: string[];
  /** The names by which it is imported. */
  modules: string[];
  requires: string[];
}

/** Other files of a `.dist-info` folder say where on this machine the package came from. */
const unneeded = /\.(pyc|pyi|pth)$|\.dist-info\/(?!METADATA$|entry_points\.txt$)/;
const compiled = /\.(so|pyd|dylib)$/;
/** These well-known packages use their compiled code only to be faster, and do without it. */
const optionallyCompiled = ["markupsafe", "msgpack", "pyyaml", "simplejson", "sqlalchemy", "tomli"];
const normalize = (name: string) => name.toLowerCase().replace(/[-_.]+/g, "-");

/** Lists the distributions of a `.venv`. `track` is told of each file and folder before it is read. */
export function listDistributions(venv: string, track: (file: string) => unknown): Distribution[] {
  const attempt = <Result>(path: string, read: () => Result) => {
    track(path);
    try {
      return read();
    } catch {
      return undefined;
    }
  };
  const list = (folder: string) => attempt(folder, () => readdirSync(folder).sort()) ?? [];
  // A pipe would block the thread.
  const read = (file: string) => attempt(file, () => (statSync(file).isFile() ? readFileSync(file, "utf8") : "")) ?? "";
  const libraries = [...list(join(venv, "lib")).map((version) => join("lib", version)), "Lib"];
  return libraries
    .map((library) => join(venv, library, "site-packages"))
    .flatMap((folder) => list(folder).flatMap((info) => (info.endsWith(".dist-info") ? { folder, info } : [])))
    .map(({ folder, info }) => {
      const rows = read(join(folder, info, "RECORD")).matchAll(/^"?(.+?)"?,[^,]*,\d*\r?$/gm);
      const files = Array.from(rows, ([, path = ""]) => path).filter(
        (path) => isCleanPath(path) && !unneeded.test(path),
      );
      const required = read(join(folder, info, "METADATA")).matchAll(/^Requires-Dist: *([\w.-]+)(.*)/gm);
      const name = normalize(info.replace(/-.*/, ""));
      return {
        name,
        isPure: optionallyCompiled.includes(name) || !files.some((path) => compiled.test(path)),
        folder,
        files: files.filter((path) => !compiled.test(path)),
        modules: [...new Set(files.flatMap((path) => /^\w+(?=\/|\.py$|\..*(so|pyd)$)/.exec(path)?.[0] ?? []))],
        requires: [...required].flatMap(([, name = "", rest = ""]) => (/\bextra\b/.test(rest) ? [] : normalize(name))),
      };
    });
}

/** Finds those that bring a top-level module. Several may share one, as they do `google`. */
export function findProviders(module: string, distributions: Distribution[]): Distribution[] {
  return distributions.filter(({ modules }) => modules.includes(module));
}

export function describeCompiled({ name }: Distribution): string {
  return `The package ${name} has compiled code, which a browser cannot load.`;
}

/** Returns these distributions and all that they require. */
export function withRequirements(wanted: Distribution[], distributions: Distribution[]): Distribution[] {
  const found = new Set(wanted);
  for (const { requires, isPure } of found)
    for (const other of isPure ? distributions : []) if (requires.includes(other.name)) found.add(other);
  return [...found];
}
