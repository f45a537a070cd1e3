// A browser cannot look into `node_modules` or `.venv`. It gets one archive of what a document's snippets import there.
import { findPythonImports } from "./python-imports.ts";
import { findScriptImports, isPathSpecifier, isScriptFile } from "./script-imports.ts";

/** The path of every archive starts with this, and goes on with its document's path and its own name. */
export const ARCHIVES = "-/packages/";
/** A worker gets the archive among the program's files, under a name that none of those can have. */
export const ARCHIVE_FILE = ".packages";

/** Maps specifiers to positions in `modules`. Null stands for a module that is installed but cannot be sent. */
export type ResolvedImports = Record<string, number | null>;

/** The archive for JavaScript, as JSON. Python's is a ZIP file. */
export interface ScriptArchive {
  /** What the snippets and their own modules may import. */
  imports: ResolvedImports;
  modules: { name: string; source: string; imports: ResolvedImports }[];
}

/** The modules of Node that a browser has a stand-in for. */
export const browserModules = [
  ...(["assert", "assert/strict", "buffer", "events", "fs", "fs/promises", "path", "path/posix"] as const),
  ...(["perf_hooks", "process", "readline", "readline/promises", "test", "timers/promises", "url", "util"] as const),
] as const;

const nodeModules = `assert async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel
  dns domain events fs http http2 https inspector module net os path perf_hooks process punycode querystring readline repl
  stream string_decoder sys timers tls trace_events tty url util v8 vm wasi worker_threads zlib`.split(/\s+/);

export function isNodeModule(specifier: string): boolean {
  return specifier.startsWith("node:") || nodeModules.includes(specifier.replace(/\/.*/s, ""));
}

/** Returns the npm package that a specifier names, if it does. */
export function packageOf(specifier: string): string | undefined {
  if (isPathSpecifier(specifier) || isNodeModule(specifier)) return undefined;
  return /^(?:@\w[\w.-]*\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
}

export function isSourceFile(name: string, runtime: string | undefined): boolean {
  return runtime === "python" ? name.endsWith(".py") : runtime === "javascript" && isScriptFile(name);
}

/** Says whether a file may need the archive. For Python, that includes one that imports only the modules beside it. */
export function mayImportPackages(source: string, runtime: string | undefined): boolean {
  if (runtime === "python") return findPythonImports(source).some(({ level }) => level === 0);
  return runtime === "javascript" && [...findScriptImports(source).keys()].some(packageOf);
}
