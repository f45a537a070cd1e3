import type { SandboxPermissions } from "./types.ts";

const needsNetwork = new RegExp(
  [
    "network is unreachable|connection refused|dial (tcp|udp)|could not resolve|name resolution|service not known",
    "ENETUNREACH|ECONNREFUSED|EAI_AGAIN|ENOTFOUND",
  ].join("|"),
  "i",
);
const needsFiles = /no such file or directory|ENOENT|FileNotFoundError|ModuleNotFoundError|cannot find module/i;
const needsProgram = /: (command )?not found$|executable file not found/m;
const needsSystemCall = /function not implemented|\bENOSYS\b/i;
const needsNode =
  /could not load module|'(require|fetch|Buffer|TextEncoder|URL)' is not defined|not implemented on wasip1/i;

/** Suggests a flag that may help a program that failed under bubblewrap with this output. */
export function permissionHint(output: string, granted: SandboxPermissions): string | undefined {
  if (!granted.net && needsNetwork.test(output)) {
    return "Snippets have no network. To give them this machine's, start present with -play-net.";
  }
  if (!granted.files && needsFiles.test(output)) {
    return "Snippets cannot see your files. To let them read the talk's folder, start present with -play-files.";
  }
  if (needsProgram.test(output)) {
    return 'Snippets see only the system\'s programs and their own toolchain. List others as "helpers" in -languages FILE.';
  }
  if (needsSystemCall.test(output)) {
    return "The sandbox refuses some system calls, such as ptrace and memfd_create. They need -sandbox none.";
  }
  return undefined;
}

/** Explains what a program that failed with this output lacks in WebAssembly. */
export function wasmHint(output: string): string | undefined {
  const otherwise = (flag: string) => `That needs bubblewrap${flag}, or -sandbox none.`;
  if (needsNetwork.test(output)) return `WebAssembly has no network. ${otherwise(" with -play-net")}`;
  if (needsFiles.test(output)) return `WebAssembly has no files. ${otherwise(" with -play-files")}`;
  if (needsNode.test(output)) return `WebAssembly has no modules of Node's, and no processes. ${otherwise("")}`;
  return undefined;
}
