import path from "path-browserify";
import { transform } from "sucrase";
import { MissingFeatureError, toFileName } from "./node-modules.ts";

type ModuleFunction = (...args: unknown[]) => unknown;

const extensions = ["", ".js", ".ts", ".mjs", ".cjs", ".json"];

/** Turns imports into calls of `require`, and removes types. The line numbers stay the same. */
function toCommonJs(source: string, name: string): string {
  try {
    const transforms = /\.[mc]?ts$/.test(name) ? (["typescript", "imports"] as const) : (["imports"] as const);
    return transform(source, { transforms: [...transforms], disableESTransforms: true }).code;
  } catch (error) {
    const [, message, location] = /^(?:\w*Error: )?(.*) \((\d+:\d+)\)$/s.exec(String(error)) ?? [];
    throw new SyntaxError(location ? `${name}:${location}: ${message}` : `${name}: ${error}`);
  }
}

/** Compiles a file. Only the main one may use `await` at its top level. Throws `SyntaxError`. */
function compile(file: string, name: string, isMain: boolean): ModuleFunction {
  const source = file.replace(/^#!/, "//");
  // The function starts on the file's first line, and the block lets the file declare any of these names itself.
  const evaluate = (code: string): ModuleFunction =>
    // biome-ignore lint/security/noGlobalEval: running the snippet is this worker's job
    globalThis.eval(
      `(${isMain ? "async " : ""}function (require, module, exports, __filename, __dirname, import_meta) {{${code}\n}})\n//# sourceURL=${name.replace(/\s/g, "_")}`,
    );
  if (/\.c?js$/.test(name) && !/\b(import|export)\b/.test(source)) {
    try {
      return evaluate(source);
    } catch {
      // The browser's own message has no line number, so the transform gets to report the error.
    }
  }
  const code = toCommonJs(source, name);
  try {
    return evaluate(code);
  } catch {
    return evaluate(code.replaceAll("import.meta", "import_meta"));
  }
}

/** Loads a program and the modules that it asks for. */
export class ModuleLoader {
  private readonly builtIns: ReadonlyMap<string, unknown>;
  private readonly files: ReadonlyMap<string, Uint8Array>;
  private readonly loaded = new Map<string, { exports: unknown }>();

  constructor(builtIns: ReadonlyMap<string, unknown>, files: Record<string, Uint8Array>) {
    this.builtIns = builtIns;
    this.files = new Map(Object.entries(files));
  }

  /** Compiles a file, and returns the function that runs it. Throws `SyntaxError`. */
  prepare(source: string, name: string, isMain = true): () => unknown {
    const run = compile(source, name, isMain);
    const module = { exports: {} };
    this.loaded.set(name, module);
    const [file, folder] = [`/${name}`, path.dirname(`/${name}`)];
    const require = Object.assign((specifier: string) => this.require(specifier, folder), { main: isMain && module });
    const meta = { url: `file://${file}`, filename: file, dirname: folder, main: isMain };
    return () => run.call(module.exports, require, module, module.exports, file, folder, meta);
  }

  private require(specifier: string, folder: string): unknown {
    const builtIn = this.builtIns.get(specifier.replace(/^node:/, ""));
    if (builtIn) return builtIn;
    const wanted = toFileName(path.join(folder, specifier));
    const candidates = [...extensions.map((extension) => wanted + extension), wanted.replace(/js$/, "ts")];
    const name = specifier.startsWith(".") ? candidates.find((each) => this.files.has(each)) : undefined;
    if (name === undefined) throw new MissingFeatureError(`The module ${specifier} is not available in the browser.`);
    const source = new TextDecoder().decode(this.files.get(name));
    if (name.endsWith(".json")) return JSON.parse(source);
    if (!this.loaded.has(name)) this.prepare(source, name, false)();
    return this.loaded.get(name)?.exports;
  }
}
