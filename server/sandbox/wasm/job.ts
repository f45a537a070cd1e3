import { readSync } from "node:fs";
import type { RunLimits } from "../limits.ts";
import type { Program } from "../types.ts";

/** What a child process needs in order to start up. It is passed as JSON in the child's one argument. */
export interface WasmSetup {
  kind: "go" | "javascript" | "typescript" | "sql";
  limits: RunLimits;
}

/** The program for a child to run. It arrives on `jobDescriptor` as its length, a line of JSON and the code. */
export interface WasmJob {
  name: string;
  args: string[];
  code: Buffer;
  attachments?: Program["attachments"];
  /** The real paths of the folders that a script may import packages from. */
  nodeModules?: string[];
}

/** How the program ended. The child sends this as a line of JSON just before it exits. */
export interface ExitReport {
  status: number;
  cause?: "memory" | "cpu" | "build-failed";
}

// Each of these carries data one way only. On Windows, a read that waits on a pipe also blocks every write to it.
export const jobDescriptor = 3;
/** The child writes its `ExitReport` to this descriptor. */
export const reportDescriptor = 4;
/** Nothing is sent on this descriptor. The child exits when the other end closes, as it does if the server dies. */
export const parentDescriptor = 5;

export const WASM_PAGE_BYTES = 65536;

export function encodeJob({ code, ...header }: WasmJob): Buffer {
  const encoded = Buffer.concat([Buffer.alloc(4), Buffer.from(`${JSON.stringify(header)}\n`), code]);
  encoded.writeUInt32LE(encoded.length - 4);
  return encoded;
}

/** Waits for the job. It goes by the length, because Windows cannot close one direction of a pipe to mark the end. */
export function readJob(): WasmJob {
  const data = readExactly(readExactly(4).readUInt32LE());
  const end = data.indexOf("\n");
  return { ...JSON.parse(data.toString("utf8", 0, end)), code: data.subarray(end + 1) };
}

function readExactly(length: number): Buffer {
  const data = Buffer.alloc(length);
  for (let filled = 0; filled < length; ) {
    const count = readSync(jobDescriptor, data, filled, length - filled, null);
    if (count === 0) throw new Error("the server has gone");
    filled += count;
  }
  return data;
}
