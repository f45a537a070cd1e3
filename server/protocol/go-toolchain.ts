import { type GoSource, moduleName, provides } from "./go-source.ts";
import type { RuntimeFile } from "./runtimes.ts";

/** This path starts at `-/static/`. A server answers 202 with `GoPreparation` until its toolchain is built. */
export const GO_INDEX_PATH = "runtimes/go-index.json";

/** A compiled package. Its name is its import path. */
export interface GoPackage extends RuntimeFile {
  imports: string[];
}

/** Lists the files with which a browser compiles Go. */
export interface GoIndex {
  /** The minor version of Go, such as 26. */
  minor: number;
  compiler: RuntimeFile;
  linker: RuntimeFile;
  /** Go's `wasm_exec.js`, which connects its programs to JavaScript, and changes with its version. */
  glue: RuntimeFile;
  packages: GoPackage[];
}

export interface GoPreparation {
  percent: number;
}

/** Every program is linked with these. The second reports a deadlock. */
export const implicitPackages = ["runtime", "syscall/js"];
export const testPackages = ["os", "testing", "testing/internal/testdeps"];
/** A browser has no files of time zones, so a program that names a zone gets this. */
export const TIME_ZONE_PACKAGE = "time/tzdata";

/** A browser loads these with the compiler, so that an edit can import them once the server has gone. */
export const everydayPackages = [
  ...["bufio", "bytes", "cmp", "container/heap", "container/list", "context", "errors", "fmt", "io", "iter", "log"],
  ...["maps", "math", "math/rand", "os", "slices", "sort", "strconv", "strings", "sync", "time", "unicode/utf8"],
];

/** Returns the named packages and all that they import. A name that the index lacks is passed over. */
export function selectPackages({ packages }: GoIndex, names: Iterable<string>): GoPackage[] {
  const byName = new Map(packages.map((entry) => [entry.name, entry]));
  const wanted = new Set(names);
  // A set's iterator also visits what is added on the way.
  for (const name of wanted) for (const imported of byName.get(name)?.imports ?? []) wanted.add(imported);
  return packages.filter(({ name }) => wanted.has(name));
}

/** Returns an import that the program's own files do not provide, and that the index lacks. */
export function findMissingPackage(source: GoSource, { packages }: GoIndex): string | undefined {
  const isThere = (path: string) => path === "unsafe" || packages.some(({ name }) => name === path);
  return source.imports.find((path) => !isThere(path) && !provides(moduleName(source.files), path));
}
