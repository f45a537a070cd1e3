import type { Limits } from "../limits.ts";

/** What a WebAssembly child needs in order to get ready, as JSON in its one argument. */
export interface Setup {
  kind: "go" | "javascript" | "typescript";
  limits: Limits;
}

/** What it is then to run. It comes on `jobDescriptor` as a line of JSON, and the code after that. */
export interface Job {
  name: string;
  args: string[];
  code: Buffer;
}

/** The child's last word, as a line of JSON. */
export interface Report {
  status: number;
  cause?: "memory" | "cpu" | "build-failed";
}

export const jobDescriptor = 3;
/** The child writes its `Report` here. It ends by itself when the server's side closes. */
export const controlDescriptor = 4;

export const wasmPageBytes = 65536;

export function encodeJob({ code, ...header }: Job): Buffer {
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), code]);
}

export function decodeJob(data: Buffer): Job {
  const end = data.indexOf("\n");
  return { ...JSON.parse(data.toString("utf8", 0, end)), code: data.subarray(end + 1) };
}
