import { transform } from "sucrase";

export interface CompiledModule {
  run(...args: unknown[]): unknown;
  /** Is true for an ES module, and false for CommonJS. */
  isModule: boolean;
}

const moduleSyntax = /(^|[;}])\s?[ \t]*(import|export)\b\s*[\w{*"'$]/m;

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
export function compile(file: string, name: string, isMain: boolean): CompiledModule {
  const source = file.replace(/^#!/, "//");
  // The function starts on the file's first line, and the block lets the file declare any of these names itself.
  const evaluate = (code: string): CompiledModule["run"] =>
    // biome-ignore lint/security/noGlobalEval: running the snippet is this worker's job
    globalThis.eval(
      `(${isMain ? "async " : ""}function (require, module, exports, __filename, __dirname, import_meta) {{${code}\n}})\n//# sourceURL=${name.replace(/\s/g, "_")}`,
    );
  if (/\.c?js$/.test(name) && !/\bimport\s*\(/.test(source)) {
    try {
      return { run: evaluate(source), isModule: false };
    } catch {
      // It is an ES module, or else has an error, which the transform reports with a line number.
    }
  }
  const [code, isModule] = [toCommonJs(source, name), moduleSyntax.test(source)];
  try {
    return { run: evaluate(code), isModule };
  } catch {
    return { run: evaluate(code.replaceAll("import.meta", "import_meta")), isModule };
  }
}
