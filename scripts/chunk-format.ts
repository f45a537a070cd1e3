/** Turns esbuild's chunks, which are ES modules, into the plain functions that `server/loader/chunk-loader.ts` runs. */
import { isBuiltin } from "node:module";
import { basename } from "node:path";
import { type ImportSpecifier, init, parse } from "es-module-lexer";
import type { Metafile } from "esbuild";

/** Gives what `listStaticPackages` does, for a chunk's name. */
type PackagesOf = (chunk: string) => string[];

await init;

/** Lists the packages outside the bundle that a chunk, or a chunk that it needs, imports with a statement. */
export function listStaticPackages(file: string, outputs: Metafile["outputs"]): string[] {
  const [files, packages] = [new Set([file]), new Set<string>()];
  for (const each of files) {
    for (const { path, kind, external } of outputs[each]?.imports ?? []) {
      if (kind === "import-statement" && !isBuiltin(path)) (external ? packages : files).add(path);
    }
  }
  return [...packages];
}

/** Turns `import a, { b as c } from "x"` into `const { default: a, b: c } = …`. */
function rewriteStatement(statement: string, specifier: string): string {
  const name = JSON.stringify(specifier.replace(/^\.\//, ""));
  const exports = isBuiltin(specifier) ? `require(${name})` : `$host.get(${name})`;
  const clause = /^import\s*([^"]*?)\s*(?:from\s*)?"/.exec(statement)?.[1] ?? "";
  const bindings = Array.from(clause.matchAll(/\{([^}]*)\}|\*\s*as\s+([\w$]+)|([\w$]+)/g), ([, named, all, main]) => {
    if (named !== undefined) return `{${named.replace(/\s+as\s+/g, ":")}}`;
    return all ?? (isBuiltin(specifier) ? main : `{default:${main}}`);
  });
  return bindings.length > 0 ? `const ${bindings.map((binding) => `${binding}=${exports}`).join()}` : exports;
}

/** Returns the new text, and the offset at which the old one ends. */
function rewriteImport(source: string, found: ImportSpecifier, packagesOf: PackagesOf): [string, number] {
  const [text, specifier = ""] = [source.slice(found.ss, found.se), found.n];
  if (/^import\s*\./.test(text)) return ["$host.meta", found.se];
  if (!/^import\s*\(/.test(text)) return [rewriteStatement(text, specifier), found.se];
  if (!specifier.startsWith("./")) return ["$host.", found.ss];
  const chunk = basename(specifier);
  return [`$host.importChunk(${JSON.stringify(chunk)},${JSON.stringify(packagesOf(chunk))})`, found.se];
}

export function toChunkFunction(source: string, packagesOf: PackagesOf): string {
  const [imports, exports] = parse(source);
  // A chunk gives out its exports' values once. esbuild's `init_` functions would assign to them later.
  const late = exports.find(({ ln }) => ln?.startsWith("init_"));
  if (late) throw new Error(`${late.ln} is shared between chunks. Some module loads an ES module with require().`);
  let [body, position] = ["", 0];
  for (const found of imports) {
    const [text, end] = rewriteImport(source, found, packagesOf);
    body += source.slice(position, found.ss) + text;
    position = end;
  }
  // esbuild writes one list of exports, after all the code.
  const [first] = exports;
  const listStart = first ? source.slice(0, first.e).search(/\bexport\s*(\{[^{}]*|default)$/) : source.length;
  body += source.slice(position, listStart);
  // The chunk of a CommonJS package ends in `export default` and an expression instead.
  const expression = /^export\s+default\b([^;]*);/.exec(source.slice(listStart))?.[1];
  const members = exports.map(({ n, ln }) => `${JSON.stringify(n)}:${ln ?? expression}`).join();
  return `(function($host){"use strict";const{require}=$host;${body}\n;return{${members}}})\n`;
}
