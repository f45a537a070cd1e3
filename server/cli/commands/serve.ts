import { existsSync, readFileSync } from "node:fs";
import { resolveConfig } from "../../config.ts";
import { resolveContent } from "../../content/resolve.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { packageFile } from "../../util/package-files.ts";
import { defineCommand } from "../command.ts";
import { applyConfig, checkNotServed, warningsForUnknownVariables } from "../flags/config.ts";
import { UsageError } from "../flags/parse.ts";
import { configKeys, contentOperand, serveFlags, toServerOptions } from "../flags/serve.ts";
import { parseAddress } from "../serving/listen.ts";
import { runServer } from "../serving/run-server.ts";
import { waitForStopSignal } from "../signals.ts";
import { commands } from "./index.ts";

function refuseMistypedCommand(word: string | undefined): void {
  const guess = word && !existsSync(word) && (word === "help" ? "See -help." : didYouMean(word, commands.keys()));
  if (guess) throw new UsageError(`There is no command, folder or file ${word}. ${guess}`);
}

export default defineCommand({
  usage: "[flags] [folder or file]\n       present COMMAND [flags] …",
  about: [
    "Serves a folder of .slide, .article and .md files, and runs their snippets in a sandbox.",
    "Each flag can also come from -config, or from a variable such as PRESENT_HTTP.\n",
    "Commands (each has -help):",
    ...Array.from(commands, ([name, { summary }]) => `  ${name.padEnd(10)}${summary}`),
  ].join("\n"),
  flags: serveFlags,
  async run(given, operands) {
    if (given.version) {
      console.log(`present ${JSON.parse(readFileSync(packageFile("package.json"), "utf8")).version}`);
      return 0;
    }
    refuseMistypedCommand(operands[0]);
    const content = contentOperand(given, operands);
    const values = await applyConfig(serveFlags, { ...given, ...(content && { content }) }, configKeys);
    const options = toServerOptions(values);
    if (values.config) checkNotServed(values.config, resolveContent(options.content).folder);
    if (values.use_playground || values.nacl) {
      console.error(
        `Notice: -${values.nacl ? "nacl" : "use_playground"} has no effect. Code runs in the local sandbox.`,
      );
    }
    const address = parseAddress(values.http ?? "127.0.0.1:3999");
    const warnings = options.hosted ? warningsForUnknownVariables(configKeys) : [];
    const stop = waitForStopSignal();
    const config = resolveConfig(options);
    if (config.sandbox && values.probe === false) config.sandbox.warmUpAfterSeconds = false;
    await runServer(config, {
      address,
      opensBrowser: values.open === true,
      probesLanguages: values.probe !== false,
      warnings,
      stop,
    });
    return 0;
  },
});
