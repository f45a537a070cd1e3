import { CannotRunError } from "./cannot-run.ts";
import { addSourceFile, type SourceFiles, splitArchive } from "./txtar.ts";

export interface GoSource {
  files: SourceFiles;
  /** The files to name on the command line, which makes Go disregard their `ignore` and `OMIT` tags. */
  targets: string[];
  /** The imports of all the files. */
  imports: string[];
  /** The arguments for the test binary. They are set only for tests and benchmarks. */
  testArguments?: string[];
}

/** Finds the files of a Go snippet, and what kind of program they make. Throws `CannotRunError` if they make none. */
export function parseGoSource(fileName: string, body: string, attachments: Map<string, Uint8Array>): GoSource {
  const name = fileName.replace(/\.txtar$/, ".go");
  const files = splitArchive(body, name);
  for (const [file, bytes] of attachments) {
    if (/\.go$|^go\.(mod|sum)$/.test(file) && !files.has(file))
      addSourceFile(files, file, new TextDecoder().decode(bytes));
  }
  const topLevel = () => [...files.keys()].filter((file) => /^[^/_.][^/]*\.go$/.test(file));
  const anyHas = (pattern: RegExp) => topLevel().some((file) => pattern.test(files.get(file) ?? ""));

  const hasMain = anyHas(/^func main\(/m);
  const hasTests = anyHas(/^func (Test|Benchmark|Example|Fuzz)\w*\(/m);
  // A snippet's name need not say whether it is a test, but Go goes by the name.
  const text = files.get(name);
  if (text !== undefined && topLevel().length === 1) {
    const stem = name.replace(/(_test)?\.go$/, "");
    const isTest = name.endsWith("_test.go") ? hasTests || !hasMain : hasTests && !hasMain;
    files.delete(name);
    files.set(`${stem}${isTest ? "_test" : ""}.go`, text);
  }

  const targets = topLevel();
  if (targets.length === 0) throw new CannotRunError("invalid", "The archive has no .go file at its top level.");
  const headers = new Map(
    [...files].filter(([file]) => file.endsWith(".go")).map(([file, text]) => [file, parseFileHeader(text)]),
  );
  const imports = [...new Set([...headers.values()].flatMap(({ imports }) => imports))].filter(isImportPath);
  if (targets.some((file) => file.endsWith("_test.go"))) {
    const benchmarks = anyHas(/^func Benchmark/m) ? ["-test.bench=."] : [];
    return { files, targets, imports, testArguments: ["-test.v", ...benchmarks] };
  }
  const names = targets.map((file) => headers.get(file)?.name);
  if (names.every((name) => name && name !== "main")) {
    throw new CannotRunError(
      "invalid",
      `Package ${names[0]?.slice(0, 60)} cannot be run: it is not main, and has no tests.`,
    );
  }
  return { files, targets, imports };
}

/** Lists the imports that are neither from the standard library nor the program's own. */
export function externalImports({ imports, files }: GoSource): string[] {
  const own = moduleName(files);
  return imports.filter((path) => /^[^/]*\./.test(path) && !provides(own, path));
}

/** Returns the language version, such as `1.21`, capped at the toolchain's. */
export function languageVersion(files: SourceFiles, go: { minor: number }): string {
  const minor = Number(/^go 1\.(\d+)/m.exec(files.get("go.mod") ?? "")?.[1] ?? go.minor);
  return `1.${Math.min(minor, go.minor)}`;
}

export function moduleName(files: SourceFiles): string {
  const name = /^module[ \t]+"?([^\s"]+)/m.exec(files.get("go.mod") ?? "")?.[1];
  return name && isImportPath(name) ? name : "prog";
}

export function provides(module: string, importPath: string): boolean {
  return importPath === module || importPath.startsWith(`${module}/`);
}

/** Checks an import path strictly enough that it is safe on a trusted command line and as a path below a folder. */
export function isImportPath(path: string): boolean {
  return path.length < 200 && !path.includes("..") && /^\w[\w.~+-]*(\/\w[\w.~+-]*)*$/.test(path);
}

/** Reads the package's name and imports, which come before any other declaration. */
export function parseFileHeader(text: string): { name?: string; imports: string[] } {
  const imports: string[] = [];
  let name: string | undefined;
  let previous = "";
  for (const [token] of text.matchAll(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\n]*"|`[^`]*`|\w+/g)) {
    if (token.startsWith("/")) continue;
    if (/^(func|type|var|const)$/.test(token) || imports.length >= 200) break;
    if (/^["`]/.test(token)) imports.push(token.slice(1, -1));
    if (previous === "package") name = token;
    previous = token;
  }
  return { name, imports };
}
