import { spawnSync } from "node:child_process";
import { program } from "../support/server.ts";

/** With these arguments, bwrap shows the same files, but not even root may override their permissions. */
export const unprivilegedArgs = ["--unshare-user", "--cap-drop", "ALL", "--die-with-parent", "--dev-bind", "/", "/"];

/** Runs a shell script in a folder, where `present` is the built program. Returns all that it prints. */
export function runUnprivileged(folder, script, mounts = []) {
  const preamble = 'exec 2>&1; present() { "$NODE" "$PROGRAM" "$@"; echo "status $?" >&2; }';
  const env = { ...process.env, NODE: process.execPath, PROGRAM: program };
  const args = [...unprivilegedArgs, ...mounts, "--chdir", folder, "sh", "-c", `${preamble}\n${script}`];
  const { stdout, stderr } = spawnSync("bwrap", args, { env, encoding: "utf8" });
  return stdout + stderr;
}
