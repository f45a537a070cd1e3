import type { DialectName } from "../../deck/deck.ts";
import type { DialectReader } from "./reader.ts";

/** Each reader is loaded when a deck first needs it. */
export const dialectReaders: Record<DialectName, () => Promise<{ default: DialectReader }>> = {
  marp: () => import("./marp/read.ts"),
  reveal: () => import("./reveal/read.ts"),
  slidev: () => import("./slidev/read.ts"),
};
