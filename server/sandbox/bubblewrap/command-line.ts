import { dirname, join } from "node:path";
import { MEGABYTE } from "../limits.ts";
import { listTaskFiles, placeNodeModules, type SandboxTask, type TaskPaths } from "../process/task.ts";
import { hardCpuSeconds, hardDataBytes } from "../process/usage.ts";
import { descriptors, entryScript } from "./entry-script.ts";
import { isWorldReachable, type Mount, mountArguments, networkMarker, networkPaths, readOnlyMounts } from "./mounts.ts";
import { relayProgram } from "./ports.ts";
import { talkFolderMounts } from "./talk-folder.ts";

/** What the server found out about this machine when it probed bubblewrap. */
export interface BubblewrapHost {
  bwrap: string;
  system: Mount[];
  /** The server's open descriptors that a child would inherit. */
  inherited: number[];
  /** The seccomp filter. It is absent where the processor or the kernel can have none. */
  filter?: Buffer;
}

export interface BubblewrapCommand {
  command: string[];
  /** The user to start bubblewrap as, if that is not the server's user. */
  user?: number;
  /** The file contents to send, one on each descriptor from `firstFile` on. */
  contents: (string | Buffer)[];
}

export const writableFolders = ["/tmp", "/dev/shm"];
const NOBODY_ID = 65534;

function sandboxPaths({ program }: SandboxTask): TaskPaths {
  // A built program is placed outside the scratch folder, so that it does not count against the disk limit.
  return { source: "/tmp/src", program: `${program?.content ? "/run" : "/tmp"}/${program?.name ?? "prog"}` };
}

/** Raises the limits for the port relay, which runs inside the sandbox and should not use up the snippet's share. */
export function limitsWithRelay({ limits, ports }: SandboxTask): SandboxTask["limits"] {
  if (!ports?.forward) return limits;
  return { ...limits, tasks: limits.tasks + 12, memoryBytes: limits.memoryBytes + 32 * MEGABYTE };
}

/** Builds the bubblewrap command that runs a task. */
export async function createCommand(task: SandboxTask, host: BubblewrapHost): Promise<BubblewrapCommand> {
  const paths = sandboxPaths(task);
  const mounts = await collectMounts(task, paths);
  const contents: BubblewrapCommand["contents"] = [];
  const descriptorFor = (content: string | Buffer) => String(descriptors.firstFile + contents.push(content) - 1);
  const file = (path: string, content: string | Buffer) => ["--file", descriptorFor(content), path];
  const command = [
    host.bwrap,
    ...["--unshare-all", ...(task.network ? ["--share-net"] : []), "--unshare-user", "--disable-userns"],
    ...["--new-session", "--die-with-parent", "--cap-drop", "ALL", "--hostname", "sandbox"],
    ...(host.filter ? ["--seccomp", descriptorFor(host.filter)] : []),
    ...["--info-fd", String(descriptors.info), "--proc", "/proc", "--dev", "/dev"],
    ...writableFolders.flatMap((folder) => ["--size", String(task.limits.scratchBytes), "--tmpfs", folder]),
    ...["--dir", paths.source],
    // Files come before mounts, so that none can be written through one.
    ...listTaskFiles(task).flatMap(([name, text]) => file(`${paths.source}/${name}`, text)),
    ...(task.program?.content ? ["--perms", "0555", ...file(paths.program, task.program.content)] : []),
    ...(task.network
      ? ["--ro-bind-data", descriptorFor(""), networkMarker]
      : file("/etc/hosts", "127.0.0.1 localhost sandbox\n::1 localhost\n")),
    ...[...host.system, ...mounts].flatMap(mountArguments),
    // These two mounts are in memory too but cannot be given a size, so they are made read-only.
    ...["--remount-ro", "/dev", "--remount-ro", "/"],
    ...["--chdir", task.talkFolder ? "/talk" : paths.source, "--clearenv"],
    ...Object.entries(task.env).flatMap(([name, value]) => ["--setenv", name, value]),
    ...["--", "/bin/sh", "-c", entryScript(task), "sh"],
    ...(task.ports?.forward ? [process.execPath, relayProgram] : []),
    ...kernelLimits(task),
    ...task.command(paths),
  ];
  if (process.getuid?.() !== 0 || task.trustedWrites) return { command, contents };

  // The kernel does not apply a task limit to root, so a server that is root runs the task as `nobody`.
  const sources = mounts.flatMap((mount) => ("from" in mount ? [mount.from] : []));
  if ([host.bwrap, ...sources].every(isWorldReachable)) return { command, contents, user: NOBODY_ID };
  return { command: [...outerSandboxCommand(host, sources), ...command], contents };
}

async function collectMounts(task: SandboxTask, paths: TaskPaths): Promise<Mount[]> {
  const relay = task.ports?.forward ? [process.execPath] : [];
  return [
    ...readOnlyMounts([...task.reads, ...relay, ...(task.network ? networkPaths : [])]),
    ...(task.trustedWrites ? [{ from: task.trustedWrites, at: task.trustedWrites, writable: true }] : []),
    ...(task.vendor ? [{ from: task.vendor, at: `${paths.source}/vendor` }] : []),
    ...placeNodeModules(task).map(({ at, from }) => ({ from, at: join(paths.source, at) })),
    ...(task.talkFolder ? await talkFolderMounts(task.talkFolder, "/talk") : []),
  ];
}

/**
 * Returns the `prlimit` prefix. It runs inside the sandbox, where the kernel counts only the sandbox's tasks and not
 * all of the user's.
 */
function kernelLimits(task: SandboxTask): string[] {
  const data = hardDataBytes(task);
  return [
    ...["prlimit", "--core=0", `--cpu=${hardCpuSeconds(task.limits)}`],
    // Bubblewrap's own first process needs one more task.
    `--nproc=${limitsWithRelay(task).tasks + 1}`,
    ...(data ? [`--data=${data}`] : []),
    "--",
  ];
}

/**
 * Returns the command prefix for an outer sandbox, which is needed because `nobody` cannot reach a toolchain under
 * root's home. Root first makes a view in which the folders above the toolchain are open, and drops its privileges
 * there. The shell in between must stay: the signal that a parent has died is only delivered if that parent may signal
 * the child, and bubblewrap gives up that right.
 */
function outerSandboxCommand({ bwrap, system }: BubblewrapHost, paths: string[]): string[] {
  const mounts = [...system, ...readOnlyMounts([bwrap, ...paths])];
  // By default, bubblewrap creates the folders above a mount with access for their owner only.
  const parents = new Set(mounts.map(({ at }) => dirname(at)));
  return [
    ...[bwrap, "--die-with-parent", "--dev-bind", "/dev", "/dev", "--bind", "/proc", "/proc", "--dir", "/tmp"],
    ...[...parents].flatMap((parent) => ["--dir", parent]),
    ...mounts.flatMap(mountArguments),
    ...["--", "/bin/sh", "-c", '"$@"; exit', "sh"],
    ...["setpriv", `--reuid=${NOBODY_ID}`, `--regid=${NOBODY_ID}`, "--clear-groups", "--"],
  ];
}
