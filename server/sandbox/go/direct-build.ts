import type { Step } from "../languages/recipe.ts";
import { importConfig, type Packages } from "./package-index.ts";
import type { GoSource } from "./source.ts";
import type { GoToolchain } from "./toolchain.ts";

const script = `tools=$1 program=$2; shift 2
"$tools/compile" -o /tmp/main.a -p main -complete -dwarf=false -nolocalimports -importcfg .importcfg "$@" &&
exec "$tools/link" -o "$program" -importcfg .importcfg -buildmode=exe -s -w /tmp/main.a`;

/**
 * Calls the compiler and the linker as the go command would. That command spends half of a short build on reading the
 * standard library's source to see that nothing has changed. Returns nothing for a program that needs more of it.
 */
export function directBuild(
  source: GoSource,
  go: GoToolchain,
  packages: Packages,
): Pick<Step, "command" | "files"> | undefined {
  const { files, targets, imports, testArguments } = source;
  // The go command keeps internal packages out, and writes the build information that runtime/debug reads.
  const isAtHand = (name: string) =>
    name === "unsafe" || (packages.has(name) && !/internal|^runtime\/debug$/.test(name));
  const hasDirective = [...files.values()].some((text) => /\/\/go:(embed|debug)\b/.test(text));
  if (testArguments || files.size > targets.length || hasDirective || !["runtime", ...imports].every(isAtHand)) {
    return undefined;
  }
  return {
    files: new Map([...files, [".importcfg", importConfig(packages)]]),
    command: (places) => [
      ...["/bin/sh", "-c", script, "sh", go.toolFolder, places.program],
      ...[`-lang=go1.${go.minor}`, `-trimpath=${places.source}=>.`, ...targets.map((file) => `./${file}`)],
    ],
  };
}
