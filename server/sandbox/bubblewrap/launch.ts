import { spawn } from "node:child_process";
import type { LimitName } from "../../protocol/run.ts";
import { killIfAlive, pipeOf, waitForStatus } from "../process/children.ts";
import { openPipes, readUntilMatch } from "../process/pipes.ts";
import { type LaunchedProcess, type ProcessExit, readBinary, type SandboxTask } from "../process/task.ts";
import { findCrashLimit, MEASURE_MS } from "../process/usage.ts";
import { type BubblewrapHost, createCommand, limitsWithRelay } from "./command-line.ts";
import { descriptors } from "./entry-script.ts";
import { ResourceMeter } from "./meter.ts";
import { PortWatcher } from "./ports.ts";

/** Runs a task under bubblewrap. Rejects with bubblewrap's error message if the sandbox cannot be created. */
export async function launchConfined(task: SandboxTask, host: BubblewrapHost): Promise<LaunchedProcess> {
  const { child, control, pid, innerPid, status } = await startSandbox(task, host);
  let meter: ResourceMeter | undefined;
  try {
    if (innerPid === "0") throw new Error("/bin/sh makes no pipes");
    meter = new ResourceMeter(pid, limitsWithRelay(task));
    const streams = openPipes(`${meter.pathTo("/proc")}/${innerPid}`);
    const relay = task.ports?.forward ? pipeOf(child, descriptors.relay) : undefined;
    const ports = task.ports && new PortWatcher(meter.pathTo("/proc"), task.ports.emit, relay);
    control.end("\n");

    // When the first process of a PID namespace dies, the kernel ends all the others.
    const kill = () => child.exitCode === null && child.signalCode === null && killIfAlive(pid);
    const ended = status.finally(() => {
      ports?.close();
      relay?.destroy();
    });
    return { ...streams, kill, exit: enforceLimits(task, meter, ended, kill) };
  } catch (error) {
    meter?.release();
    killIfAlive(pid);
    throw error;
  }
}

async function startSandbox(task: SandboxTask, host: BubblewrapHost) {
  const {
    command: [bwrap = "", ...args],
    user,
    contents,
  } = await createCommand(task, host);
  const relay = task.ports?.forward ? "pipe" : "ignore";
  const stdio: ("ignore" | "pipe")[] = ["ignore", "ignore", "pipe", "pipe", "pipe", relay];
  stdio.push(...contents.map(() => "pipe" as const));
  // A child inherits every descriptor that is not replaced, so these are replaced by closed sockets.
  const replaced = host.inherited.filter((descriptor) => stdio[descriptor] !== "pipe");
  for (const descriptor of replaced) stdio[descriptor] = "pipe";
  const child = spawn(bwrap, args, {
    // The environment is empty, because the sandbox can read it in /proc/1/environ.
    env: {},
    cwd: "/",
    uid: user,
    gid: user,
    // Detaching keeps the terminal's Ctrl-C from the sandbox, so that the server can end runs in order.
    detached: true,
    stdio: Array.from(stdio, (kind) => kind ?? "ignore"),
  });
  const status = waitForStatus(child);
  for (const descriptor of replaced) pipeOf(child, descriptor).destroy();
  for (const [index, content] of contents.entries()) {
    pipeOf(child, descriptors.firstFile + index)
      .end(content)
      .resume();
  }
  const control = pipeOf(child, descriptors.control);
  const firstError = readUntilMatch(pipeOf(child, 2), /(.+)\n/);
  const [pid, innerPid] = await Promise.all([
    readUntilMatch(pipeOf(child, descriptors.info), /"child-pid": *(\d+)\D/),
    readUntilMatch(control, /(\d+)\n/),
  ]);
  if (!pid || !innerPid) throw new Error((await firstError) ?? `bwrap ended with status ${await status}`);
  return { child, control, pid: Number(pid), innerPid, status };
}

async function enforceLimits(
  task: SandboxTask,
  meter: ResourceMeter,
  ended: Promise<number>,
  kill: () => void,
): Promise<ProcessExit> {
  let limit: LimitName | undefined;
  const timer = setInterval(() => {
    try {
      limit ??= meter.limitReached();
      if (limit) kill();
    } catch {
      // A sandbox that cannot be measured could pass its limits, so it is killed.
      kill();
    }
  }, MEASURE_MS);
  try {
    const status = await ended;
    if (meter.isDiskFull()) limit ??= "disk";
    limit ??= findCrashLimit(status, meter.peakMemoryBytes, task.limits);
    const { program } = task;
    if (status !== 0 || !program || program.content) return { status, limit };
    return { status, limit, binary: await readBinary(`${meter.pathTo("/tmp")}/${program.name}`) };
  } finally {
    clearInterval(timer);
    meter.release();
  }
}
