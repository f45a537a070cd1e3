import { constants } from "node:fs";
import { open } from "node:fs/promises";
import type { Readable, Writable } from "node:stream";
import type { LimitName } from "../../protocol/run.ts";
import type { SourceFiles } from "../../protocol/txtar.ts";
import type { Attachments } from "../attachments.ts";
import { MAX_BINARY_BYTES, type RunLimits } from "../limits.ts";
import type { RunEvent } from "../types.ts";

export type { SourceFiles };

/** A task's paths, as its command sees them. */
export interface TaskPaths {
  /** The folder that holds the task's files. */
  source: string;
  /** Where a build writes the program, and where a run finds it. */
  program: string;
}

/** One command to run, with everything that it may access. */
export interface SandboxTask {
  command(paths: TaskPaths): string[];
  files: SourceFiles;
  /** Further files for the same folder. One of `files` wins over one of these with its name. */
  attachments?: Attachments;
  env: Record<string, string>;
  limits: RunLimits;
  /** Paths on the machine to mount read-only, besides the system's programs and libraries. */
  reads: string[];
  /** The built program's file name. With `content` the command runs it, and without, the command makes it. */
  program?: { name: string; content?: Buffer };
  /** A folder to mount read-only as `vendor` among the files. */
  vendor?: string;
  /** Up to two folders of packages to mount read-only, the one to search first at the front. */
  nodeModules?: string[];
  /** A folder on the machine that the command may write to. Use it only for commands that see nothing of a snippet. */
  trustedWrites?: string;
  /** Whether to run at the lowest priority. */
  background?: boolean;
  /**
   * Set for a program that reserves far more memory than it uses, as the race detector does. Only its actual use is
   * then limited.
   */
  sparseMemory?: boolean;
  network?: boolean;
  /** The folder to start in, for `-play-files`. */
  talkFolder?: string;
  /** Reports the ports that the command listens on. With `forward`, they are also opened on the machine's loopback. */
  ports?: { forward: boolean; emit(event: RunEvent): void };
}

export function listTaskFiles({ files, attachments = new Map() }: Pick<SandboxTask, "files" | "attachments">) {
  return [...new Map<string, string | Buffer>([...attachments, ...files])];
}

/** Returns where each folder of packages goes, as a path from the source folder. Node searches in this order. */
export function placeNodeModules({ nodeModules = [], attachments }: Pick<SandboxTask, "nodeModules" | "attachments">) {
  const isTaken = [...(attachments?.keys() ?? [])].some((name) => /^node_modules(\/|$)/.test(name));
  const places = ["node_modules", "../node_modules"].slice(isTaken ? 1 : 0);
  return places.flatMap((at, index) => (nodeModules[index] ? { at, from: nodeModules[index] } : []));
}

export interface ProcessExit {
  /** The exit status. As in a shell, it is 128 plus the signal's number if a signal ended the process. */
  status: number;
  limit?: LimitName;
  /** The binary that a successful build wrote. */
  binary?: Buffer;
}

export interface LaunchedProcess {
  stdin: Writable;
  stdout: Readable;
  stderr: Readable;
  kill(): void;
  /** Resolves when nothing of the task is left. */
  exit: Promise<ProcessExit>;
}

export type TaskLauncher = (task: SandboxTask) => Promise<LaunchedProcess>;

/** Reads the binary that a build wrote. The build is untrusted, so a link, a pipe or a huge file gives undefined. */
export async function readBinary(path: string): Promise<Buffer | undefined> {
  const file = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK).catch(() => {});
  if (!file) return undefined;
  try {
    const stats = await file.stat();
    return stats.isFile() && stats.size <= MAX_BINARY_BYTES ? await file.readFile() : undefined;
  } finally {
    await file.close();
  }
}
