import type { SandboxBackend } from "./backend.ts";
import type { ChosenLanguage } from "./languages/choose.ts";
import type { Program } from "./types.ts";

const MAX_CAUSE_LENGTH = 200;

/** Runs a program that should print "ok" and succeed. If it does not, throws the line that best says why. */
export async function runProbe(
  backend: SandboxBackend,
  program: Program,
  language: ChosenLanguage,
  signal: AbortSignal,
): Promise<void> {
  let output = "";
  const end = await backend.run(program, language, {
    signal,
    emit(event) {
      if (event.kind === "stdout" || event.kind === "stderr") output += event.text;
      return undefined;
    },
  });
  const lines = output.trim().split(/\r?\n/);
  // SQL can only print a table.
  if (end.status === 0 && (lines.includes("ok") || lines.includes("| ok |"))) return;
  const cause = lines.find((line) => /error|fatal/i.test(line)) || lines[0] || end.message || "it printed nothing";
  throw new Error(cause.replace(/^[#\s]+/, "").slice(0, MAX_CAUSE_LENGTH));
}
