import { spawn } from "node:child_process";
import type { LimitName } from "../../protocol/run.ts";
import { killIfAlive, pipeOf, statusOf } from "../process/children.ts";
import { firstMatch, openPipes } from "../process/pipes.ts";
import { type Exit, type Launched, readProduct, type Task } from "../process/task.ts";
import { commandLine, limitsWithRelay, type Machine } from "./command-line.ts";
import { descriptors } from "./entry-script.ts";
import { Meter } from "./meter.ts";
import { PortWatcher } from "./ports.ts";

const pollMilliseconds = 50;

/** Runs a task under bubblewrap. Rejects, with bubblewrap's words, if the sandbox cannot be made. */
export async function launchConfined(task: Task, machine: Machine): Promise<Launched> {
  const { child, control, pid, innerPid, status } = await startSandbox(task, machine);
  let meter: Meter | undefined;
  try {
    if (innerPid === "0") throw new Error("/bin/sh makes no pipes");
    meter = new Meter(pid, limitsWithRelay(task));
    const streams = openPipes(`${meter.pathTo("/proc")}/${innerPid}`);
    const relay = task.ports?.forward ? pipeOf(child, descriptors.relay) : undefined;
    const ports = task.ports && new PortWatcher(meter.pathTo("/proc"), task.ports.tell, relay);
    control.end("\n");

    // When the first process of a PID namespace dies, the kernel ends all the others.
    const kill = () => child.exitCode === null && child.signalCode === null && killIfAlive(pid);
    const ended = status.finally(() => {
      ports?.close();
      relay?.destroy();
    });
    return { ...streams, kill, exit: watch(task, meter, ended, kill) };
  } catch (error) {
    meter?.release();
    killIfAlive(pid);
    throw error;
  }
}

async function startSandbox(task: Task, machine: Machine) {
  const {
    command: [bwrap = "", ...args],
    user,
    contents,
  } = await commandLine(task, machine);
  const relay = task.ports?.forward ? "pipe" : "ignore";
  const stdio: ("ignore" | "pipe")[] = ["ignore", "ignore", "pipe", "pipe", "pipe", relay];
  stdio.push(...contents.map(() => "pipe" as const));
  // A child gets whatever it is not given something else for, so these become sockets that lead nowhere.
  const covered = machine.inherited.filter((descriptor) => stdio[descriptor] !== "pipe");
  for (const descriptor of covered) stdio[descriptor] = "pipe";
  const child = spawn(bwrap, args, {
    // The sandbox can read this environment in /proc/1/environ.
    env: {},
    cwd: "/",
    uid: user,
    gid: user,
    // Out of reach of the terminal's Ctrl-C, so that runs end in order.
    detached: true,
    stdio: Array.from(stdio, (kind) => kind ?? "ignore"),
  });
  const status = statusOf(child);
  for (const descriptor of covered) pipeOf(child, descriptor).destroy();
  for (const [index, content] of contents.entries()) {
    pipeOf(child, descriptors.firstFile + index)
      .end(content)
      .resume();
  }
  const control = pipeOf(child, descriptors.control);
  const complaint = firstMatch(pipeOf(child, 2), /(.+)\n/);
  const [pid, innerPid] = await Promise.all([
    firstMatch(pipeOf(child, descriptors.info), /"child-pid": *(\d+)\D/),
    firstMatch(control, /(\d+)\n/),
  ]);
  if (!pid || !innerPid) throw new Error((await complaint) ?? `bwrap ended with status ${await status}`);
  return { child, control, pid: Number(pid), innerPid, status };
}

async function watch(task: Task, meter: Meter, ended: Promise<number>, kill: () => void): Promise<Exit> {
  let limit: LimitName | undefined;
  const timer = setInterval(() => {
    try {
      limit ??= meter.limitReached();
      if (limit) kill();
    } catch {
      // What cannot be measured must not go on.
      kill();
    }
  }, pollMilliseconds);
  try {
    const status = await ended;
    if (meter.isDiskFull()) limit ??= "disk";
    // A C program that is refused memory says nothing, and crashes.
    if (status > 128 && meter.peakMemoryBytes > 0.6 * task.limits.memoryBytes) {
      return { status, limit: limit ?? "memory" };
    }
    const { program } = task;
    if (status !== 0 || !program || program.content) return { status, limit };
    return { status, limit, product: await readProduct(`${meter.pathTo("/tmp")}/${program.name}`) };
  } finally {
    clearInterval(timer);
    meter.release();
  }
}
