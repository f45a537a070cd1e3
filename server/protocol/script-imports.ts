// The server, to know what to send, and the browser, to know what to load, read a script's imports in the same way.

export type ImportKind = "import" | "require";

/** A comment counts only at the start of a line, where it cannot be a part of a string or a regular expression. */
const comment = /^[ \t]*\/(?:\/.*|\*[\s\S]*?(?:\*\/|(?![\s\S])))/;
/** The word `from` is common in prose and in SQL, so it counts only after the end of an import's clause. */
const fromClause = /(?:\}|\bimport\s+[^\s"'`]+\s|\*\s*as\s+[^\s"'`]+\s|\bexport\s*\*)\s*from/;
const keyword = /(?<![\w$.])(?:import|import\s*\(|(require)\s*\()/;
const commentOrImport = new RegExp(
  `${comment.source}|(?:${fromClause.source}|${keyword.source})\\s*(["'\`])([^"'\`\\n]+)\\2`,
  "gm",
);
const typeImport = /^[ \t]*(?:import|export) type\s(?:\s*\{[^{}]*\}|[^\n"']*?)\s*from\s*["'].*?["']/gm;

/**
 * Maps each specifier that a script names to the way in which it first does so. The script is not parsed, so it may be
 * TypeScript or have a typo, and a string that looks like an import counts as one.
 */
export function findScriptImports(source: string): Map<string, ImportKind> {
  const found = new Map<string, ImportKind>();
  for (const [, isRequire, , specifier] of source.replace(typeImport, "").matchAll(commentOrImport)) {
    if (specifier && !specifier.includes("${") && !found.has(specifier))
      found.set(specifier, isRequire ? "require" : "import");
  }
  return found;
}

export function isScriptFile(name: string): boolean {
  return /\.[mc]?[jt]s$/.test(name);
}

export function isPathSpecifier(specifier: string): boolean {
  return /^(\.\.?(\/|$)|\/)/.test(specifier);
}

/** Lists the files that the path in an import may mean, the likeliest first. */
export function listModuleCandidates(path: string): string[] {
  const endings = [".js", ".json", ".ts", ".mjs", ".cjs", "/index.js", "/index.ts"];
  return [path, path.replace(/js$/, "ts"), ...endings.map((ending) => path + ending)];
}

/** Replaces what a script imports or requires, in each place where that is a plain string. */
export function rewriteSpecifiers(source: string, rewrite: (specifier: string) => string): string {
  const start = /(\b(?:from|import|require)\s*\(?\s*["'])([\w./][^"'\n]*)/g;
  return source.replace(start, (_, before: string, specifier: string) => before + rewrite(specifier));
}
