import { transform } from "sucrase";

export interface CompiledModule {
  run(...args: unknown[]): unknown;
  /** Is true for an ES module, and false for CommonJS. */
  isModule: boolean;
}

const moduleSyntax = /(^|[;}])\s?[ \t]*(import|export)\b\s*[\w{*"'$]/m;
/** This is what the transform writes in the place of an import. */
const importCode =
  /(?:var (_[\w$]*) = )?require\('[^'\n]*'\);(?: var [\w$]+ = _interopRequire(?:Default|Wildcard)\(\1\);)*/g;
const leadingImports = /^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/|import\b[^"'()]*["'].*?["'];?)*/;
const STRICT = '"use strict";';

/** Turns imports into calls of `require`, and removes types. The line numbers stay the same. */
function toCommonJs(source: string, name: string): string {
  try {
    const transforms = /\.[mc]?ts$/.test(name) ? (["typescript", "imports"] as const) : (["imports"] as const);
    return transform(source, { transforms: [...transforms], disableESTransforms: true }).code.replace(STRICT, "");
  } catch (error) {
    const [, message, location] = /^(?:\w*Error: )?(.*) \((\d+:\d+)\)$/s.exec(String(error)) ?? [];
    throw new SyntaxError(location ? `${name}:${location}: ${message}` : `${name}: ${error}`);
  }
}

/** A module is strict, and its imports are loaded before any of it runs, wherever they stand. */
function writeModulePrologue(code: string, source: string): string {
  // Imports that all come first stay where they are, so that an error in one has the right line.
  if (!/\b(import|from)\s*["']/.test(source.replace(leadingImports, ""))) return STRICT;
  const imports = Array.from(code.matchAll(importCode), ([text]) => text).filter((text) => !source.includes(text));
  // A module that imports this one in turn must already see what kind it is.
  return `${STRICT}Object.defineProperty(exports, "__esModule", { value: true });${imports.join("")}`;
}

/** Compiles a file. Only the main one may use `await` at its top level. Throws `SyntaxError`. */
export function compile(file: string, name: string, isMain: boolean): CompiledModule {
  const source = file.replace(/^#!/, "//");
  // The code starts on the file's first line. It has a function of its own, so it may declare any of these names itself.
  const evaluate = (code: string): CompiledModule["run"] => {
    // biome-ignore lint/security/noGlobalEval: running the snippet is this worker's job
    const bind: (...args: unknown[]) => () => unknown = globalThis.eval(
      `(require, module, exports, __filename, __dirname, import_meta) => ${isMain ? "async " : ""}function () {${code}\n}\n//# sourceURL=${name.replace(/\s/g, "_")}`,
    );
    return function (this: unknown, ...args) {
      return bind(...args).call(this);
    };
  };
  if (/\.c?js$/.test(name) && !/\bimport\s*\(/.test(source)) {
    try {
      return { run: evaluate(source), isModule: false };
    } catch {
      // It is an ES module, or else has an error, which the transform reports with a line number.
    }
  }
  const [body, isModule] = [toCommonJs(source, name), moduleSyntax.test(source) || /\.m[jt]s$/.test(name)];
  const code = isModule ? writeModulePrologue(body, source) + body : body;
  try {
    return { run: evaluate(code), isModule };
  } catch {
    return { run: evaluate(code.replaceAll("import.meta", "import_meta")), isModule };
  }
}
