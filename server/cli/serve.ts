import { existsSync, readFileSync } from "node:fs";
import { didYouMean } from "../deck/suggestions.ts";
import { resolveContent, resolveRootUrl, type ServerOptions } from "../http/options.ts";
import { packageFile } from "../package-files.ts";
import { defineCommand } from "./command.ts";
import { commands } from "./commands.ts";
import { checkNotServed, configured, strayVariables } from "./config.ts";
import { UsageError } from "./flags.ts";
import { type Address, listen, parseAddress } from "./listening.ts";
import { configKeys, contentOperand, serveFlags, serverOptions } from "./serve-flags.ts";
import { signalled } from "./signals.ts";

/** A little more than a hosted run may last by default. */
const DRAIN_SECONDS = 35;

async function serve(options: ServerOptions, address: Address, open: boolean): Promise<number> {
  const stop = signalled();
  // The page worker starts while Fastify is being loaded.
  const services = await (await import("../http/services.ts")).startServices(options, resolveRootUrl(options));
  const app = await (await import("../http/server.ts")).serverWith(services);
  const listening = await listen(app, address);
  const { hosting } = services;
  const say = (msg: string) => (hosting ? hosting.record({ msg }) : console.log(msg));
  const { announce, noticeGoTemplates } = await import("./announce.ts");
  const start = announce(listening, services, say);
  noticeGoTemplates(options.base);
  for (const notice of hosting ? strayVariables(configKeys) : []) services.log(notice);
  services.sandbox?.ready.then(({ description }) => say(description));
  if (open) (await import("./open-browser.ts")).openBrowser(start);

  await stop;
  hosting?.record({ msg: "draining" });
  await hosting?.work.drain(DRAIN_SECONDS);
  // Fastify does this only for a server that it has itself told to listen.
  app.server.close().closeAllConnections();
  await app.close();
  return 0;
}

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
    const values = await configured(serveFlags, { ...given, ...(content && { content }) }, configKeys);
    const options = serverOptions(values);
    if (values.config) checkNotServed(values.config, resolveContent(options.content).folder);
    if (values.use_playground || values.nacl) {
      console.error(
        `Notice: -${values.nacl ? "nacl" : "use_playground"} has no effect. Code runs in the local sandbox.`,
      );
    }
    return serve(options, parseAddress(values.http ?? "127.0.0.1:3999"), values.open === true);
  },
});
