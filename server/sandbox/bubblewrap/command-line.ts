import { dirname } from "node:path";
import { megabyte } from "../limits.ts";
import type { Places, Task } from "../process/task.ts";
import { hardCpuSeconds } from "../process/usage.ts";
import { descriptors, entryScript } from "./entry-script.ts";
import { isReachableByAll, type Mount, mountArguments, networkPaths, readOnlyMounts } from "./mounts.ts";
import { relayProgram } from "./ports.ts";
import { talkFolderMounts } from "./talk-folder.ts";

export interface Machine {
  bwrap: string;
  system: Mount[];
  /** Descriptors of the server's that a child would inherit. */
  inherited: number[];
}

export interface CommandLine {
  command: string[];
  /** The user to start it as, if not the server's. */
  user?: number;
  /** What to send on each descriptor from `firstFile` on. */
  contents: (string | Buffer)[];
}

export const writableFolders = ["/tmp", "/dev/shm"];
const nobody = 65534;

function placesOf({ program }: Task): Places {
  // A program to run is outside the scratch folder, so that it takes none of its room.
  return { source: "/tmp/src", program: `${program?.content ? "/run" : "/tmp"}/${program?.name ?? "prog"}` };
}

/** The port relay lives in the sandbox, and should not use up the snippet's share. */
export function limitsWithRelay({ limits, ports }: Task): Task["limits"] {
  if (!ports?.forward) return limits;
  return { ...limits, tasks: limits.tasks + 12, memoryBytes: limits.memoryBytes + 32 * megabyte };
}

export async function commandLine(task: Task, machine: Machine): Promise<CommandLine> {
  const places = placesOf(task);
  const mounts = await mountsOf(task, places);
  const contents: CommandLine["contents"] = [];
  const file = (path: string, content: string | Buffer) => {
    contents.push(content);
    return ["--file", String(descriptors.firstFile + contents.length - 1), path];
  };
  const command = [
    machine.bwrap,
    ...["--unshare-all", ...(task.network ? ["--share-net"] : []), "--unshare-user", "--disable-userns"],
    ...["--new-session", "--die-with-parent", "--cap-drop", "ALL", "--hostname", "sandbox"],
    ...["--info-fd", String(descriptors.info), "--proc", "/proc", "--dev", "/dev"],
    ...writableFolders.flatMap((folder) => ["--size", String(task.limits.scratchBytes), "--tmpfs", folder]),
    ...["--dir", places.source],
    // Files come before mounts, so that none can be written through one.
    ...[...task.files].flatMap(([name, text]) => file(`${places.source}/${name}`, text)),
    ...(task.program?.content ? ["--perms", "0555", ...file(places.program, task.program.content)] : []),
    ...(task.network ? [] : file("/etc/hosts", "127.0.0.1 localhost sandbox\n::1 localhost\n")),
    ...[...machine.system, ...mounts].flatMap(mountArguments),
    // These two are in memory as well, and cannot be given a size.
    ...["--remount-ro", "/dev", "--remount-ro", "/"],
    ...["--chdir", task.talkFolder ? "/talk" : places.source, "--clearenv"],
    ...Object.entries(task.env).flatMap(([name, value]) => ["--setenv", name, value]),
    ...["--", "/bin/sh", "-c", entryScript(task), "sh"],
    ...(task.ports?.forward ? [process.execPath, relayProgram] : []),
    ...kernelLimits(task),
    ...task.command(places),
  ];
  if (process.getuid?.() !== 0 || task.trustedWrites) return { command, contents };

  // The kernel does not hold root to a task limit.
  const hidden = mounts.flatMap((mount) => ("from" in mount ? [mount.from] : []));
  if ([machine.bwrap, ...hidden].every(isReachableByAll)) return { command, contents, user: nobody };
  return { command: [...viaAnteroom(machine, hidden), ...command], contents };
}

async function mountsOf(task: Task, places: Places): Promise<Mount[]> {
  const relay = task.ports?.forward ? [process.execPath] : [];
  return [
    ...readOnlyMounts([...task.reads, ...relay, ...(task.network ? networkPaths : [])]),
    ...(task.trustedWrites ? [{ from: task.trustedWrites, at: task.trustedWrites, writable: true }] : []),
    ...(task.vendor ? [{ from: task.vendor, at: `${places.source}/vendor` }] : []),
    ...(task.talkFolder ? await talkFolderMounts(task.talkFolder, "/talk") : []),
  ];
}

/** Set inside the sandbox, where the kernel counts its tasks alone and not all of the user's. */
function kernelLimits(task: Task): string[] {
  return [
    ...["prlimit", "--core=0", `--cpu=${hardCpuSeconds(task.limits)}`],
    // One more, for bubblewrap's own first process.
    `--nproc=${limitsWithRelay(task).tasks + 1}`,
    ...(task.sparseMemory ? [] : [`--data=${task.limits.memoryBytes}`]),
    "--",
  ];
}

/**
 * `nobody` cannot reach a toolchain under root's home. So root first makes a view in which the folders above it are
 * open, and drops its rights there. The shell in between must stay: the signal that a parent has died is only
 * delivered if that parent may signal the child, and bubblewrap gives up that right.
 */
function viaAnteroom({ bwrap, system }: Machine, paths: string[]): string[] {
  const mounts = [...system, ...readOnlyMounts([bwrap, ...paths])];
  // Left to itself, bubblewrap makes the folders above a mount for their owner alone.
  const parents = new Set(mounts.map(({ at }) => dirname(at)));
  return [
    ...[bwrap, "--die-with-parent", "--dev-bind", "/dev", "/dev", "--bind", "/proc", "/proc", "--dir", "/tmp"],
    ...[...parents].flatMap((parent) => ["--dir", parent]),
    ...mounts.flatMap(mountArguments),
    ...["--", "/bin/sh", "-c", '"$@"; exit', "sh"],
    ...["setpriv", `--reuid=${nobody}`, `--regid=${nobody}`, "--clear-groups", "--"],
  ];
}
