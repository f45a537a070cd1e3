import type { Limits } from "../limits.ts";

/** What the server asks of the WebAssembly child, as JSON in its one argument. The code comes on `codeDescriptor`. */
export interface Job {
  kind: "go" | "javascript" | "typescript";
  name: string;
  args: string[];
  limits: Limits;
}

export const codeDescriptor = 3;
/** The child writes a `Report` here before it ends. It ends by itself when the server's side closes. */
export const controlDescriptor = 4;
export type Report = "memory" | "cpu" | "build-failed";

export const wasmPageBytes = 65536;
