// This is the one judgement of whether a failure is the program's own. Recordings and the page's fallback rest on it.
import type { SandboxSettings } from "./backend.ts";
import { explainMissingPackage } from "./missing-package.ts";
import type { BackendName, EndEvent, Program } from "./types.ts";

/** The fields of an `end` event which say that a program lacked something. */
export type Lack = Pick<EndEvent, "lacks" | "lacksFile" | "hint">;

// The codes are whole words, since `FileNotFoundError` holds the letters of ENOTFOUND.
const needsNetwork = new RegExp(
  [
    "network is unreachable|connection refused|dial (tcp|udp)|could not resolve|name resolution|service not known",
    "\\b(ENETUNREACH|ECONNREFUSED|EAI_AGAIN|ENOTFOUND)\\b",
  ].join("|"),
  "i",
);
const needsFiles =
  /no such file or directory|\bENOENT\b|FileNotFoundError|ModuleNotFoundError|cannot find module|cannot find the (file|path)/i;
const NO_FILES_HINT =
  "Snippets cannot see your files. Give one a file with .play -with FILE, or start present with -play-files.";
const needsOwnModule = /Cannot find module '[./]/;
const needsProgram = /: (command )?not found$|executable file not found/m;
const needsSystemCall = /function not implemented|\bENOSYS\b/i;
const needsNode =
  /could not load module|could not find export .* in module .node:|not implemented (on wasip1|in WebAssembly)|read-only file system/i;
/** Node gives a script these names, although they are not globals. */
const moduleScope = ["module", "exports", "__dirname", "__filename"];
/** Matches the use of a member that the stand-ins in `wasm/guest/globals.ts` do not have. */
const usesMissingMember =
  /\bprocess\.(?!(stdin|stdout|stderr|argv|env|exitCode|nextTick|exit)\b)\w|\bperformance\.(?!now\b)\w|\bimport\.meta\.|\.(un)?ref\(\)/;

export function isBackendFailure({ outcome, lacks }: EndEvent): boolean {
  return outcome === "unavailable" || lacks === true;
}

function explainNative(output: string, confined: boolean, { permissions }: SandboxSettings): string | undefined {
  if (confined && !permissions.net && needsNetwork.test(output)) {
    return "Snippets have no network. To give them this machine's, start present with -play-net.";
  }
  if (!permissions.files && needsOwnModule.test(output)) {
    return "A snippet gets the modules in its own folder and below it. Name one that is private or computed with .play -with FILE.";
  }
  if (!permissions.files && needsFiles.test(output)) {
    return NO_FILES_HINT;
  }
  if (needsProgram.test(output)) {
    if (!confined) return "The snippet calls a program that is not installed.";
    return 'Snippets see only the system\'s programs and their own toolchain. List others as "helpers" in -languages FILE.';
  }
  if (confined && needsSystemCall.test(output)) {
    return "The sandbox refuses some system calls, such as ptrace and memfd_create. They need -sandbox none.";
  }
  return undefined;
}

/** Explains what a program with this output and source lacks in WebAssembly. */
export function explainWasm(output: string, source: string): string | undefined {
  const otherwise = (flag: string) => `That needs bubblewrap${flag}, or -sandbox none.`;
  if (needsNetwork.test(output)) return `WebAssembly has no network. ${otherwise(" with -play-net")}`;
  if (needsFiles.test(output))
    return `WebAssembly can only read the files of .play -with FILE. Others need bubblewrap with -play-files, or -sandbox none.`;
  if (needsNode.test(output))
    return `WebAssembly lacks Node's modules, processes, and files to write to. ${otherwise("")}`;
  const name = /ReferenceError: '?(\w+)'? is not defined/.exec(output)?.[1];
  if (name && (name in globalThis || moduleScope.includes(name))) return `WebAssembly has no ${name}. ${otherwise("")}`;
  if (
    /TypeError: .*(not a function|of undefined)/.test(output) &&
    (usesMissingMember.test(source) || output.includes("node_modules/"))
  ) {
    return `WebAssembly has only a part of Node's globals. ${otherwise("")}`;
  }
  return undefined;
}

/** Works out from the output of a program that failed whether it lacked something. */
export function findLack(
  output: string,
  program: Program,
  backend: BackendName,
  settings: SandboxSettings,
): Lack | undefined {
  const hint =
    explainMissingPackage(output, program) ??
    (backend === "wasm"
      ? explainWasm(output, program.body)
      : explainNative(output, backend === "bubblewrap", settings));
  // The readers of a hosted server cannot act on a hint.
  return hint
    ? { lacks: true, ...(hint === NO_FILES_HINT && { lacksFile: true }), ...(!settings.hosted && { hint }) }
    : undefined;
}
