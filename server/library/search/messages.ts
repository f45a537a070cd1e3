import type { LibraryOptions } from "../options.ts";
import type { AnswerName } from "./answers.ts";

export interface IndexSetup {
  options: LibraryOptions;
  deadlineMs: number;
}

export type ToIndex =
  | { kind: "question"; id: number; name: AnswerName; input: unknown; epoch: number }
  | { kind: "scan" }
  | { kind: "epoch"; epoch: number };

export type FromIndex =
  | { kind: "answer"; id: number; outcome: { result: unknown } | { failure: string } }
  | { kind: "which-epoch" }
  | { kind: "edition" }
  | { kind: "log"; message: string };
