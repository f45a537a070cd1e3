#!/usr/bin/env node
import { messageOf } from "../deck/diagnostics.ts";
import { inert } from "../deck/inert.ts";
import { OptionsError } from "../http/options.ts";
import { cannotWrite } from "../library/replace-file.ts";
import { commands } from "./commands.ts";
import { UsageError } from "./flags.ts";

// A server outlives the disk of its log, and a reader such as `head` may leave before all is written.
let lostOutput: Error | undefined;
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") lostOutput ??= cannotWrite("The output", error);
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
  const { default: command } = await (named ? named.load() : import("./serve.ts"));
  process.exitCode = await command(named ? args.slice(1) : args);
} catch (error) {
  console.error(`present: ${inert(messageOf(error))}`);
  process.exitCode = error instanceof UsageError || error instanceof OptionsError ? 2 : 1;
}
