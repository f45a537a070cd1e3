import { packageFile } from "../../package-files.ts";

/** In `build` and `run`, `{tool}`, `{file}` and `{program}` stand for the toolchain, the source and what is built. */
export interface Language {
  name: string;
  /** The first is given to a source that comes without a name. */
  extensions: string[];
  /** Names or absolute paths. The first that is installed becomes `{tool}`. */
  tools: string[];
  /** Further programs that the tool calls. */
  helpers?: string[];
  build?: string[];
  run: string[];
  /** The extension of `{program}`, for a runtime that cares. */
  programExtension?: string;
  env?: Record<string, string>;
  /** Written beside the source. */
  files?: Record<string, string>;
  /** Further absolute paths that the toolchain reads. */
  reads?: string[];
  /** What to install when no tool is found. */
  install?: string;
  /** How the WebAssembly back end runs it, if it can. */
  wasm?: "go" | "javascript" | "typescript";
}

/** Its build has too many cases for a row, and is in `../go`. */
export const go: Language = {
  name: "Go",
  extensions: ["go", "txtar"],
  tools: ["go"],
  run: ["{program}"],
  install: "Go from https://go.dev/dl/",
  wasm: "go",
};

/** C's library holds output back when it goes to a pipe. This is a file of its own so that no header comes early. */
const unbuffer = `#include <stdio.h>
__attribute__((constructor)) static void unbuffer(void) { setvbuf(stdout, 0, _IONBF, 0); }
`;

export function builtInLanguages(): Language[] {
  return [
    go,
    {
      name: "JavaScript",
      extensions: ["js", "mjs", "cjs"],
      tools: [process.execPath, "node", "nodejs"],
      run: ["{tool}", "{file}"],
      wasm: "javascript",
    },
    {
      name: "TypeScript",
      extensions: ["ts", "mts", "cts"],
      tools: [process.execPath],
      build: ["{tool}", packageFile("dist", "strip-types.js"), "{file}", "{program}"],
      run: ["{tool}", "{program}"],
      programExtension: "js",
      reads: [packageFile("dist")],
      wasm: "typescript",
    },
    {
      name: "Python",
      extensions: ["py"],
      tools: ["python3", "python"],
      run: ["{tool}", "{file}"],
      env: { PYTHONUNBUFFERED: "1", PYTHONUTF8: "1", PYTHONDONTWRITEBYTECODE: "1" },
      install: "Python 3",
    },
    {
      name: "Shell",
      extensions: ["sh", "bash"],
      tools: ["bash", "sh", "/bin/sh"],
      run: ["{tool}", "{file}"],
      install: "bash",
    },
    {
      name: "C",
      extensions: ["c"],
      tools: ["cc", "gcc", "clang"],
      build: ["{tool}", "-O1", "-pthread", "-o", "{program}", "{file}", ".unbuffer.c", "-lm"],
      run: ["{program}"],
      files: { ".unbuffer.c": unbuffer },
      install: "gcc or clang",
    },
    {
      name: "C++",
      extensions: ["cpp", "cc", "cxx"],
      tools: ["c++", "g++", "clang++"],
      build: ["{tool}", "-std=gnu++20", "-O1", "-pthread", "-o", "{program}", "{file}", ".unbuffer.cpp"],
      run: ["{program}"],
      files: { ".unbuffer.cpp": unbuffer },
      install: "g++ or clang",
    },
    {
      name: "Rust",
      extensions: ["rs"],
      tools: ["rustc"],
      helpers: ["cc"],
      build: ["{tool}", "--edition=2021", "--crate-name=prog", "-Cstrip=debuginfo", "-o", "{program}", "{file}"],
      run: ["{program}"],
      install: "Rust from https://rustup.rs/",
    },
  ];
}
