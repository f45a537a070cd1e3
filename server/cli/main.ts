#!/usr/bin/env node
import { escapeControlCharacters } from "../util/control-characters.ts";
import { messageOf, OptionsError } from "../util/errors.ts";
import { writeError } from "../util/write-file.ts";
import { commands } from "./commands/index.ts";
import { UsageError } from "./flags/parse.ts";

// A server outlives the disk of its log, and a reader such as `head` may leave before all is written.
let lostOutput: Error | undefined;
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") lostOutput ??= writeError("The output", error);
  });
}
process.on("exit", () => {
  if (!lostOutput) return;
  console.error(`present: ${lostOutput.message}`);
  process.exitCode ||= 1;
});

const args = process.argv.slice(2);
const named = commands.get(args[0] ?? "");
try {
  const { default: command } = await (named ? named.load() : import("./commands/serve.ts"));
  process.exitCode = await command(named ? args.slice(1) : args);
} catch (error) {
  console.error(`present: ${escapeControlCharacters(messageOf(error))}`);
  process.exitCode = error instanceof UsageError || error instanceof OptionsError ? 2 : 1;
}
