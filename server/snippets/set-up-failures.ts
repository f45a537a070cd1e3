import type { Recording } from "../protocol/recording.ts";
import { explainWasm } from "../sandbox/lacks.ts";
import { findMissingPackage } from "../sandbox/missing-package.ts";

const endOfInput = /^EOFError\b/m;
/** Matches the usual ways to read standard input. The shell's `read` and C's `scanf` fail without a word. */
const readsInput = /\bstdin\b|\bfmt\.Scan|\bscanf\s*\(|\bgetchar\s*\(|\bcin\s*>>|^\s*read\s+(-\w+\s|\w+\s*($|[;|&]))/im;

function textOf({ output }: Recording): string {
  return output.map(({ text }) => text).join("");
}

function hasFailed({ end }: Recording): boolean {
  return end.kind === "exit" && end.status !== 0;
}

/** Says why a run is taken to have failed for want of input. An empty input is the author's way to ask for that. */
export function explainMissingInput(recording: Recording, program: string, input: string | undefined) {
  if (!hasFailed(recording) || input === "") return undefined;
  const ranOut = endOfInput.test(textOf(recording));
  if (input !== undefined) return ranOut ? "It asks for more input than its file of answers has." : undefined;
  if (!ranOut && !readsInput.test(program)) return undefined;
  return "It reads input, and got none. Put the answers in a file, and name it with .play -input FILE, or input=FILE on a fence.";
}

/** Earlier releases stored such failures as if they were a snippet's output. */
export function isSetUpFailure(recording: Recording, hasInput: boolean): boolean {
  const text = textOf(recording);
  return hasFailed(recording) && (findMissingPackage(text) !== undefined || (!hasInput && endOfInput.test(text)));
}

/** WebAssembly lacks more than can be told from one run, but a program that did better elsewhere shows it. */
export function isWorseInWasm(now: Recording, earlier: Recording): boolean {
  if (earlier.end.kind !== "exit" || earlier.end.status !== 0) return false;
  const complains = (recording: Recording) => explainWasm(textOf(recording), "") !== undefined;
  return now.end.kind !== "exit" || hasFailed(now) || (complains(now) && !complains(earlier));
}
