export type WorkerRuntime = "javascript" | "python" | "sql" | "go";
/** HTML is not run to an end, but shown in a preview. */
export type RuntimeName = WorkerRuntime | "html";

/** One compressed file of a runtime. `path` starts at `-/static/`. */
export interface RuntimeFile {
  name: string;
  path: string;
  size: number;
}

/** A runtime that is small enough to come as one script. Its WebAssembly is compressed with gzip, and in base64. */
export interface PackedRuntime {
  source: string;
  wasm: string;
}

/** Maps each runtime for browsers to the file extensions and fence names that it runs. */
const languages: Record<RuntimeName, string[]> = {
  javascript: ["js", "mjs", "cjs", "javascript", "node", "ts", "mts", "cts", "typescript"],
  python: ["py", "python", "python3"],
  sql: ["sql", "sqlite"],
  go: ["", "go", "golang", "txtar"],
  html: ["html", "htm"],
};

/** Returns the runtime that runs a language in a browser, if there is one. Code that names no language is Go. */
export function findRuntime(language = ""): RuntimeName | undefined {
  return (Object.keys(languages) as RuntimeName[]).find((name) => languages[name].includes(language.toLowerCase()));
}
