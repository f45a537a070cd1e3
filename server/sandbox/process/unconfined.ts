import { type ChildProcess, execFile, spawn } from "node:child_process";
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PassThrough, type Readable } from "node:stream";
import { promisify } from "node:util";
import type { LimitName } from "../../protocol/run.ts";
import { killIfAlive, pipeOf, statusOf } from "./children.ts";
import { controlDescriptor, firstMatch, openPipes, pipesScript } from "./pipes.ts";
import { type Launched, type Places, readProduct, type Task } from "./task.ts";
import { hardCpuSeconds, limitReached, type Usage } from "./usage.ts";

const windows = process.platform === "win32";
const pollMilliseconds = 250;

/** Runs a task as the user, in a temporary folder. It is held to limits, and kept from nothing. */
export async function launchUnconfined(task: Task): Promise<Launched> {
  const folder = await mkdtemp(join(tmpdir(), "present-run-"));
  const janitor = windows ? undefined : startJanitor(folder);
  const cleanUp = () => janitor?.finish() ?? rm(folder, { recursive: true, force: true, maxRetries: 5 });
  try {
    const places = await layOut(task, folder);
    const [command = "", ...args] = [...(windows ? [] : withLimits(task)), ...task.command(places)];
    const env = { TMPDIR: folder, TMP: folder, TEMP: folder, ...task.env };
    const stdio = Array<"pipe">(windows ? 3 : controlDescriptor + 1).fill("pipe");
    const child = spawn(command, args, { cwd: task.talkFolder ?? places.source, env, stdio, detached: !windows });
    const status = statusOf(child);
    const { pid } = child;
    if (pid === undefined) throw new Error(`cannot start ${command}`);
    janitor?.adopt(pid);
    const streams = windows ? ownStreams(child) : await streamsOf(child);

    let limit: LimitName | undefined;
    let running = true;
    const kill = () => running && killTree(pid);
    const poll = async () => {
      limit ??= await groupUsage(pid).then(
        (usage) => limitReached(usage, task.limits),
        () => undefined,
      );
      if (limit) kill();
    };
    const timer = windows ? undefined : setInterval(poll, pollMilliseconds);
    const exit = status.then(async (status) => {
      running = false;
      clearInterval(timer);
      const builds = status === 0 && task.program && !task.program.content;
      const product = builds ? await readProduct(places.program) : undefined;
      await cleanUp();
      return { status, limit, product };
    });
    return { ...streams, kill, exit };
  } catch (error) {
    await cleanUp();
    throw error;
  }
}

async function layOut(task: Task, folder: string): Promise<Places> {
  const places = { source: join(folder, "src"), program: join(folder, "bin", task.program?.name ?? "prog") };
  await Promise.all([mkdir(places.source), mkdir(dirname(places.program))]);
  for (const [name, text] of task.files) {
    await mkdir(dirname(join(places.source, name)), { recursive: true });
    await writeFile(join(places.source, name), text);
  }
  if (task.program?.content) await writeFile(places.program, task.program.content, { mode: 0o755 });
  if (task.vendor) await symlink(task.vendor, join(places.source, "vendor"), "junction");
  return places;
}

function withLimits({ limits, sparseMemory }: Task): string[] {
  const data = sparseMemory ? "unlimited" : String(Math.ceil(limits.memoryBytes / 1024));
  const script = '{ ulimit -c 0; ulimit -t "$1"; ulimit -d "$2"; } 2>/dev/null; shift 2; exec "$@"';
  return ["/bin/sh", "-c", `${pipesScript}\n${script}`, "sh", String(hardCpuSeconds(limits)), data];
}

async function streamsOf(child: ChildProcess) {
  const control = pipeOf(child, controlDescriptor);
  const pid = Number(await firstMatch(control, /(\d+)\n/));
  const streams = pid > 0 ? openPipes(`/proc/${pid}`) : ownStreams(child);
  control.end("\n");
  return streams;
}

function ownStreams(child: ChildProcess) {
  return { stdin: pipeOf(child, 0), stdout: held(child, 1), stderr: held(child, 2) };
}

/** Node discards a child's unread output when the child exits, unless something is piping it. */
function held(child: ChildProcess, descriptor: number): Readable {
  const source = pipeOf(child, descriptor);
  return source.pipe(new PassThrough()).on("close", () => source.destroy());
}

/** The janitor's input ends when the run does or the server dies, however it dies. */
function startJanitor(folder: string) {
  const script = 'read group && { read _; kill -s KILL -- "-$group"; }; rm -rf -- "$1"';
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
  const child = spawn("/bin/sh", ["-c", script, "sh", folder], {
    env,
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const done = statusOf(child);
  const input = pipeOf(child, 0);
  return {
    adopt: (group: number) => input.write(`${group}\n`),
    finish() {
      input.end();
      return done;
    },
  };
}

function killTree(pid: number): void {
  if (windows) execFile("taskkill", ["/T", "/F", "/PID", String(pid)], () => {});
  else killIfAlive(-pid);
}

/** Asks `ps`, because macOS has no `/proc`. */
async function groupUsage(group: number): Promise<Usage> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pgid=", "-o", "rss=", "-o", "time="]);
  const usage = { memoryBytes: 0, tasks: 0, cpuSeconds: 0 };
  for (const line of stdout.split("\n")) {
    const [owner, kilobytes, time = ""] = line.trim().split(/\s+/);
    if (Number(owner) !== group) continue;
    usage.tasks++;
    usage.memoryBytes += Number(kilobytes) * 1024;
    usage.cpuSeconds += time.split(":").reduce((total, part) => total * 60 + Number(part), 0);
  }
  return usage;
}
