import { findAll } from "../../deck/walk.ts";
import type { ParseState } from "../state.ts";

/** Lists the diagnostics of all `problem` nodes. It runs last, because any other pass may add such a node. */
export function collectDiagnostics({ deck }: ParseState): void {
  deck.diagnostics = findAll(deck, "problem").map((problem) => problem.diagnostic);
}
