import { inert } from "../deck/inert.ts";

export type Recorder = (entry: { msg: string; level?: "info" | "warn" } & Record<string, unknown>) => void;

/** Writes each entry as a line of JSON. */
export function jsonRecorder(write: (line: string) => void = console.log): Recorder {
  return ({ level = "info", ...entry }) => write(inert(JSON.stringify({ time: new Date(), level, ...entry })));
}
