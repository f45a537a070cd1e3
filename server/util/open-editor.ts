import { type ChildProcess, spawn } from "node:child_process";
import { basename } from "node:path";
import { setTimeout as delay } from "node:timers/promises";

/** An editor that cannot be started says so at once, while one that works may never exit. */
const FAILURE_WAIT_MS = 300;
const ADVICE = "Start your editor, or name it in the variable VISUAL or EDITOR before you start present.";
const terminalEditors = /^(n?vim?|emacs|nano|hx|micro|kak)$/;

/** This process has one terminal, whichever server asks for it. */
let inTerminal: ChildProcess | undefined;

/** The package would kill an editor that is still open in the terminal, and its unsaved text with it. */
async function openInTerminal(
  program: string,
  args: string[],
  file: string,
  line: number,
): Promise<string | undefined> {
  if (!process.stdin.isTTY) return `${basename(program)} needs a terminal, and present has none. ${ADVICE}`;
  if (inTerminal?.pid && inTerminal.exitCode === null && !inTerminal.signalCode)
    return "Your editor is still open in the terminal of present.";
  const { default: getArguments } = await import("launch-editor/get-args.js");
  const child = spawn(program, [...args, ...getArguments(program, file, line)], { stdio: "inherit" });
  inTerminal = child;
  return new Promise((resolve) =>
    child.on("spawn", resolve).on("error", () => resolve(`${program} cannot be started. ${ADVICE}`)),
  );
}

/** Opens a file at a line in the editor that is running, or else in `$VISUAL` or `$EDITOR`. Returns why it could not. */
export async function openInEditor(file: string, line: number): Promise<string | undefined> {
  const [program = "", ...args] = (await import("launch-editor/guess.js")).default();
  if (terminalEditors.test(basename(program ?? ""))) return openInTerminal(program, args, file, line);
  const { default: launch } = await import("launch-editor");
  const failure = new Promise<string>((resolve) => {
    launch(`${file}:${line}`, (_, cause) =>
      resolve(`No editor could be opened${cause ? `: ${cause}` : ""}. ${ADVICE}`),
    );
  });
  return Promise.race([failure, delay(FAILURE_WAIT_MS, undefined)]);
}
