import { rewriteSpecifiers } from "../../protocol/script-imports.ts";

export const typeScriptExtension = /\.([mc]?)ts$/;

/** Names the JavaScript that is made from a TypeScript file. Node tells a module from a script by the m or c. */
export function scriptName(file: string): string {
  return file.replace(typeScriptExtension, ".$1js");
}

/** Points the relative imports of TypeScript files at the scripts that are made from those. */
export function rewriteImports(code: string): string {
  return rewriteSpecifiers(code, (specifier) => (/^\.\.?\//.test(specifier) ? scriptName(specifier) : specifier));
}
