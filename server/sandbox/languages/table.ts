import { packageFile } from "../../util/package-files.ts";

/**
 * A row of the table of languages. In `build` and `run`, `{tool}`, `{file}` and `{program}` stand for the toolchain,
 * the source and the built program. In a built-in row, `{with}` stands for the names of the `-with` files.
 */
export interface RunnableLanguage {
  name: string;
  /** A source that has no name gets the first extension. */
  extensions: string[];
  /** The names or absolute paths of programs. The first that is installed becomes `{tool}`. */
  tools: string[];
  /** Further programs that the tool calls. */
  helpers?: string[];
  build?: string[];
  run: string[];
  /** The extension of `{program}`, for a runtime that cares. */
  programExtension?: string;
  env?: Record<string, string>;
  /** Extra files that are written beside the source. */
  files?: Record<string, string>;
  /** Further absolute paths that the toolchain reads. */
  reads?: string[];
  /** What to install when no tool is found. */
  install?: string;
  /** A program that prints "ok", which shows that the toolchain works. */
  probe?: string;
  /** Matches the source of a program that reserves far more memory than it uses. */
  sparseMemory?: RegExp;
  /** The folder, beside a snippet or its document, in which its packages are installed. */
  packages?: "node_modules" | ".venv";
  /** How the WebAssembly back end runs it, if it can. */
  wasm?: "go" | "javascript" | "typescript" | "sql";
}

/** Go's build has too many cases for a row, so it is in `../go`. */
export const go: RunnableLanguage = {
  name: "Go",
  extensions: ["go", "txtar"],
  tools: ["go"],
  run: ["{program}"],
  install: "Go from https://go.dev/dl/",
  probe: 'package main\nfunc main() { println("ok") }',
  wasm: "go",
};

/**
 * C's library buffers output that goes to a pipe, and this code turns that off. It is a separate file, so that no
 * header is included before the snippet's own code.
 */
const unbuffer = `#include <stdio.h>
__attribute__((constructor)) static void unbuffer(void) { setvbuf(stdout, 0, _IONBF, 0); }
`;

/** Node 24 and later reserve 512 MB for each worker thread. */
const startsNodeThreads = /\bworker_threads\b/;

export function builtInLanguages(): RunnableLanguage[] {
  return [
    go,
    {
      name: "JavaScript",
      extensions: ["js", "mjs", "cjs"],
      tools: [process.execPath, "node", "nodejs"],
      run: ["{tool}", "{file}"],
      probe: 'console.log("ok")',
      sparseMemory: startsNodeThreads,
      packages: "node_modules",
      wasm: "javascript",
    },
    {
      name: "TypeScript",
      extensions: ["ts", "mts", "cts"],
      tools: [process.execPath],
      build: ["{tool}", packageFile("dist", "strip-types.js"), "{file}", "{program}"],
      run: ["{tool}", "{program}"],
      reads: [packageFile("dist")],
      probe: 'console.log("ok" as string)',
      sparseMemory: startsNodeThreads,
      packages: "node_modules",
      wasm: "typescript",
    },
    {
      name: "Python",
      extensions: ["py"],
      tools: ["python3", "python"],
      run: ["{tool}", "{file}"],
      env: { PYTHONUNBUFFERED: "1", PYTHONUTF8: "1", PYTHONDONTWRITEBYTECODE: "1" },
      install: "Python 3",
      packages: ".venv",
      probe: 'print("ok")',
    },
    {
      name: "SQL",
      extensions: ["sql"],
      tools: [process.execPath],
      run: ["{tool}", packageFile("dist", "sqlite.js"), "{file}", "{with}"],
      reads: [packageFile("dist"), packageFile("package.json")],
      probe: "SELECT 'ok' AS ok",
      wasm: "sql",
    },
    {
      name: "Shell",
      extensions: ["sh", "bash"],
      tools: ["bash", "sh", "/bin/sh"],
      run: ["{tool}", "{file}"],
      install: "bash",
      probe: "echo ok",
    },
    {
      name: "C",
      extensions: ["c"],
      tools: ["cc", "gcc", "clang"],
      build: ["{tool}", "-O1", "-pthread", "-o", "{program}", "{file}", ".unbuffer.c", "-lm"],
      run: ["{program}"],
      files: { ".unbuffer.c": unbuffer },
      install: "gcc or clang",
      probe: '#include <stdio.h>\nint main(void) { puts("ok"); }',
    },
    {
      name: "C++",
      extensions: ["cpp", "cc", "cxx"],
      tools: ["c++", "g++", "clang++"],
      build: ["{tool}", "-std=gnu++20", "-O1", "-pthread", "-o", "{program}", "{file}", ".unbuffer.cpp"],
      run: ["{program}"],
      files: { ".unbuffer.cpp": unbuffer },
      install: "g++ or clang",
      probe: '#include <cstdio>\nint main() { std::puts(new char[3]{"ok"}); }',
    },
    {
      name: "Rust",
      extensions: ["rs"],
      tools: ["rustc"],
      helpers: ["cc"],
      build: ["{tool}", "--edition=2021", "--crate-name=prog", "-Cstrip=debuginfo", "-o", "{program}", "{file}"],
      run: ["{program}"],
      install: "Rust from https://rustup.rs/",
      probe: 'fn main() { println!("ok") }',
    },
  ];
}
