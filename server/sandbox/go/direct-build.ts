import type { GoSource } from "../../protocol/go-source.ts";
import type { TaskSpec } from "../languages/recipe.ts";
import { type CompiledPackages, importConfig } from "./package-index.ts";
import type { GoToolchain } from "./toolchain.ts";

const script = `tools=$1 program=$2; shift 2
"$tools/compile" -o /tmp/main.a -p main -complete -dwarf=false -nolocalimports -importcfg .importcfg "$@" &&
exec "$tools/link" -o "$program" -importcfg .importcfg -buildmode=exe -s -w /tmp/main.a`;

/**
 * Returns a build that calls the compiler and the linker directly. The go command spends half of a short build on
 * checking that the standard library's source has not changed. Returns undefined for a program that needs the go
 * command.
 */
export function createDirectBuild(
  source: GoSource,
  go: GoToolchain,
  packages: CompiledPackages,
): Pick<TaskSpec, "command" | "files"> | undefined {
  const { files, targets, imports, testArguments } = source;
  // Only the go command forbids internal packages, and writes the build information that runtime/debug reads.
  const isCached = (name: string) =>
    name === "unsafe" || (packages.has(name) && !/internal|^runtime\/debug$/.test(name));
  const hasDirective = [...files.values()].some((text) => /\/\/go:(embed|debug)\b/.test(text));
  if (testArguments || files.size > targets.length || hasDirective || !["runtime", ...imports].every(isCached)) {
    return undefined;
  }
  return {
    files: new Map([...files, [".importcfg", importConfig(packages)]]),
    command: (paths) => [
      ...["/bin/sh", "-c", script, "sh", go.toolFolder, paths.program],
      ...[`-lang=go1.${go.minor}`, `-trimpath=${paths.source}=>.`, ...targets.map((file) => `./${file}`)],
    ],
  };
}
