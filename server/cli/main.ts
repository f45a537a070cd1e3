import { escapeControlCharacters } from "../util/control-characters.ts";
import { messageOf, OptionsError } from "../util/errors.ts";
import { writeError } from "../util/write-file.ts";
import { commands } from "./commands/index.ts";
import { UsageError } from "./flags/parse.ts";

// A failed write must not end the program: a server's log may fill its disk, and `head` closes its input early.
let outputError: Error | undefined;
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") outputError ??= writeError("The output", error);
  });
}
process.on("exit", () => {
  if (!outputError) return;
  console.error(`present: ${outputError.message}`);
  process.exitCode ||= 1;
});

// Windows otherwise looks for a program in the working folder first, so a talk's own `git.exe` would be run.
if (process.platform === "win32") process.env.NoDefaultCurrentDirectoryInExePath = "1";

/** Runs the subcommand that the arguments name, or the server. `dist/present.js` calls this. */
export async function main(args: string[]): Promise<void> {
  const subcommand = commands.get(args[0] ?? "");
  try {
    const { default: command } = await (subcommand ? subcommand.load() : import("./commands/serve.ts"));
    process.exitCode = await command(subcommand ? args.slice(1) : args);
  } catch (error) {
    console.error(`present: ${escapeControlCharacters(messageOf(error))}`);
    process.exitCode = error instanceof UsageError || error instanceof OptionsError ? 2 : 1;
  }
}
