import type { RunLimits } from "../limits.ts";

/** What a child process needs in order to start up. It is passed as JSON in the child's one argument. */
export interface WasmSetup {
  kind: "go" | "javascript" | "typescript";
  limits: RunLimits;
}

/** The program for a child to run. It arrives on `jobDescriptor` as a line of JSON, followed by the code. */
export interface WasmJob {
  name: string;
  args: string[];
  code: Buffer;
}

/** How the program ended. The child sends this as a line of JSON just before it exits. */
export interface ExitReport {
  status: number;
  cause?: "memory" | "cpu" | "build-failed";
}

export const jobDescriptor = 3;
/** The child writes its `ExitReport` to this descriptor, and exits when the server closes the other end. */
export const controlDescriptor = 4;

export const WASM_PAGE_BYTES = 65536;

export function encodeJob({ code, ...header }: WasmJob): Buffer {
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), code]);
}

export function decodeJob(data: Buffer): WasmJob {
  const end = data.indexOf("\n");
  return { ...JSON.parse(data.toString("utf8", 0, end)), code: data.subarray(end + 1) };
}
