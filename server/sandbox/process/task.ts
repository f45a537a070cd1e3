import { constants } from "node:fs";
import { open } from "node:fs/promises";
import type { Readable, Writable } from "node:stream";
import type { LimitName } from "../../protocol/run.ts";
import { type Limits, largestBinaryBytes } from "../limits.ts";
import type { RunEvent } from "../types.ts";

/** Text by relative path, with forward slashes. */
export type Files = Map<string, string>;

/** Paths as the command sees them. */
export interface Places {
  /** Holds the task's files. */
  source: string;
  /** The built program: where a build writes it, and where a run finds it. */
  program: string;
}

/** One command with all that it may touch. */
export interface Task {
  command(places: Places): string[];
  files: Files;
  env: Record<string, string>;
  limits: Limits;
  /** Paths of the machine's to show read-only, besides the system's programs and libraries. */
  reads: string[];
  /** The built program's file name. With `content` the command runs it, and without, the command makes it. */
  program?: { name: string; content?: Buffer };
  /** A folder to show read-only as `vendor` among the files. */
  vendor?: string;
  /** A folder of the machine's to write to. Only for commands that see nothing of a snippet. */
  trustedWrites?: string;
  /** Runs at the lowest priority. */
  background?: boolean;
  /** Reserves far more memory than it uses, as the race detector does, so only its use is limited. */
  sparseMemory?: boolean;
  network?: boolean;
  /** The folder to start in, for `-play-files`. */
  talkFolder?: string;
  /** Asks to hear of the ports that the command listens on, and with `forward`, to open them to this machine. */
  ports?: { forward: boolean; tell(event: RunEvent): void };
}

export interface Exit {
  /** 128 plus the signal's number if one ended the process, as a shell has it. */
  status: number;
  limit?: LimitName;
  /** What a successful build made. */
  product?: Buffer;
}

export interface Launched {
  stdin: Writable;
  stdout: Readable;
  stderr: Readable;
  kill(): void;
  /** Resolves when nothing of the task is left. */
  exit: Promise<Exit>;
}

export type Launcher = (task: Task) => Promise<Launched>;

/** A build chooses what is at this path, so a link, a pipe or a huge file counts as nothing. */
export async function readProduct(path: string): Promise<Buffer | undefined> {
  const file = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK).catch(() => {});
  if (!file) return undefined;
  try {
    const stats = await file.stat();
    return stats.isFile() && stats.size <= largestBinaryBytes ? await file.readFile() : undefined;
  } finally {
    await file.close();
  }
}
