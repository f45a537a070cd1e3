#!/usr/bin/env node
import { messageOf } from "../deck/diagnostics.ts";
import { commands } from "./commands.ts";
import { UsageError } from "./flags.ts";

// A reader such as `head` may leave before all is written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const args = process.argv.slice(2);
const named = commands.get(args[0] ?? "");
try {
  const { default: command } = await (named ? named.load() : import("./serve.ts"));
  process.exitCode = await command(named ? args.slice(1) : args);
} catch (error) {
  console.error(`present: ${messageOf(error)}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
