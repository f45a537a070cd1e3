import { type ChildProcess, execFile, spawn } from "node:child_process";
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { constants, setPriority, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PassThrough, type Readable } from "node:stream";
import { killIfAlive, pipeOf, waitForStatus } from "./children.ts";
import { startGroupMeter } from "./group-meter.ts";
import { controlDescriptor, openPipes, pipesScript, readUntilMatch } from "./pipes.ts";
import {
  type LaunchedProcess,
  listTaskFiles,
  placeNodeModules,
  readBinary,
  type SandboxTask,
  type TaskPaths,
} from "./task.ts";
import { hardCpuSeconds, hardDataBytes } from "./usage.ts";

const isWindows = process.platform === "win32";

/** Runs a task as the server's user, in a temporary folder. The limits apply, but nothing is isolated. */
export async function launchUnconfined(task: SandboxTask): Promise<LaunchedProcess> {
  const folder = await mkdtemp(join(tmpdir(), "present-run-"));
  const cleaner = isWindows ? undefined : startCleaner(folder);
  // Windows keeps a folder that a leftover process or a virus scanner has open. That is no reason to fail the run.
  const remove = () => rm(folder, { recursive: true, force: true, maxRetries: 5 }).catch(() => {});
  const cleanUp = () => cleaner?.finish() ?? remove();
  try {
    const paths = await writeTaskFiles(task, folder);
    const [command = "", ...args] = [...(isWindows ? [] : withLimits(task)), ...task.command(paths)];
    const env = { TMPDIR: folder, TMP: folder, TEMP: folder, ...task.env };
    const stdio = Array<"pipe">(isWindows ? 3 : controlDescriptor + 1).fill("pipe");
    const cwd = task.talkFolder ?? paths.source;
    const child = spawn(command, args, { cwd, env, stdio, detached: !isWindows, windowsHide: true });
    const status = waitForStatus(child);
    const { pid } = child;
    if (pid === undefined) throw new Error(`cannot start ${command}`);
    cleaner?.watchGroup(pid);
    if (task.background) setPriority(pid, constants.priority.PRIORITY_LOW);
    const streams = isWindows ? stdioStreams(child) : await openStreams(child);

    let running = true;
    const kill = () => running && killTree(pid);
    const meter = isWindows ? undefined : startGroupMeter(pid, task.limits, kill);
    const exit = status.then(async (status) => {
      running = false;
      const limit = meter?.finish(status);
      const isBuild = status === 0 && task.program && !task.program.content;
      const binary = isBuild ? await readBinary(paths.program) : undefined;
      await cleanUp();
      return { status, limit, binary };
    });
    return { ...streams, kill, exit };
  } catch (error) {
    await cleanUp();
    throw error;
  }
}

async function writeTaskFiles(task: SandboxTask, folder: string): Promise<TaskPaths> {
  const paths = { source: join(folder, "src"), program: join(folder, "bin", task.program?.name ?? "prog") };
  await Promise.all([mkdir(paths.source), mkdir(dirname(paths.program))]);
  for (const [name, text] of listTaskFiles(task)) {
    await mkdir(dirname(join(paths.source, name)), { recursive: true });
    await writeFile(join(paths.source, name), text);
  }
  if (task.program?.content) await writeFile(paths.program, task.program.content, { mode: 0o755 });
  if (task.vendor) await symlink(task.vendor, join(paths.source, "vendor"), "junction");
  for (const { at, from } of placeNodeModules(task)) await symlink(from, join(paths.source, at), "junction");
  return paths;
}

function withLimits(task: SandboxTask): string[] {
  const bytes = hardDataBytes(task);
  const data = bytes ? String(Math.ceil(bytes / 1024)) : "unlimited";
  const script = '{ ulimit -c 0; ulimit -t "$1"; ulimit -d "$2"; } 2>/dev/null; shift 2; exec "$@"';
  return ["/bin/sh", "-c", `${pipesScript}\n${script}`, "sh", String(hardCpuSeconds(task.limits)), data];
}

async function openStreams(child: ChildProcess) {
  const control = pipeOf(child, controlDescriptor);
  const pid = Number(await readUntilMatch(control, /(\d+)\n/));
  const streams = pid > 0 ? openPipes(`/proc/${pid}`) : stdioStreams(child);
  control.end("\n");
  return streams;
}

function stdioStreams(child: ChildProcess) {
  return { stdin: pipeOf(child, 0), stdout: bufferOutput(child, 1), stderr: bufferOutput(child, 2) };
}

/** Pipes a child's output through a buffer, because Node otherwise discards what is unread when the child exits. */
function bufferOutput(child: ChildProcess, descriptor: number): Readable {
  const source = pipeOf(child, descriptor);
  return source.pipe(new PassThrough()).on("close", () => source.destroy());
}

/**
 * Starts a shell that kills the run's process group and removes its folder once its own input ends. That happens when
 * the run ends or the server dies, however it dies.
 */
function startCleaner(folder: string) {
  const script = 'read group && { read _; kill -s KILL -- "-$group"; }; rm -rf -- "$1"';
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
  const child = spawn("/bin/sh", ["-c", script, "sh", folder], {
    env,
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const done = waitForStatus(child);
  const input = pipeOf(child, 0);
  return {
    watchGroup: (group: number) => input.write(`${group}\n`),
    finish() {
      input.end();
      return done;
    },
  };
}

function killTree(pid: number): void {
  if (isWindows) execFile("taskkill", ["/T", "/F", "/PID", String(pid)], { windowsHide: true }, () => {});
  else killIfAlive(-pid);
}
