import { spawnSync } from "node:child_process";
import { program } from "../support/server.ts";

/** For bwrap: the same files, but not even root may override their permissions. */
export const unprivileged = ["--unshare-user", "--cap-drop", "ALL", "--die-with-parent", "--dev-bind", "/", "/"];

/** Runs a shell script in a folder, where `present` is the built program. Gives all that it prints. */
export function runConfined(folder: string, script: string, mounts: string[] = []): string {
  const start = 'exec 2>&1; present() { "$NODE" "$PROGRAM" "$@"; echo "status $?" >&2; }';
  const env = { ...process.env, NODE: process.execPath, PROGRAM: program };
  const args = [...unprivileged, ...mounts, "--chdir", folder, "sh", "-c", `${start}\n${script}`];
  const { stdout, stderr } = spawnSync("bwrap", args, { env, encoding: "utf8" });
  return stdout + stderr;
}
