import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import type { ServerOptions } from "../http/options.ts";
import { packageFile } from "../package-files.ts";
import { defineCommand } from "./command.ts";
import { commands } from "./commands.ts";
import { type Flags, UsageError, type Values } from "./flags.ts";
import { type Address, listen, parseAddress } from "./listening.ts";
import { sandboxFlags, timeoutSeconds } from "./sandbox-flags.ts";

const flags = {
  http: { kind: "text", value: "ADDRESS", help: "Where to listen (default 127.0.0.1:3999; :3999 is every interface)" },
  content: { kind: "text", value: "FOLDER", help: "What to serve (default: the current folder)" },
  open: { kind: "switch", help: "Open a browser" },
  play: { kind: "switch", help: "Run snippets (default true)" },
  notes: { kind: "switch", help: "Show notes to the presenter (default true)" },
  orighost: { kind: "text", value: "HOST", help: "A further host name under which the server is reached" },
  presenter: { kind: "choice", choices: ["local", "link"], help: "With link, only the printed link makes a presenter" },
  base: { kind: "text", value: "FOLDER", help: "Override views/ and static/ with the files in this folder" },
  plugin: { kind: "texts", value: "FILE", help: "Load a plugin module; may be repeated" },
  ...sandboxFlags,
  "play-ports": { kind: "switch", help: "Let your browser reach a snippet that is a server" },
  use_playground: { kind: "switch", help: "Accepted for Go's present; code runs in the local sandbox" },
  nacl: { kind: "switch", help: "Likewise" },
  version: { kind: "switch", help: "Print the version" },
} as const satisfies Flags;

function serverOptions(values: Values<typeof flags>, operands: string[]): ServerOptions {
  if (operands.length + (values.content === undefined ? 0 : 1) > 1) {
    const isSwitchValue = operands.some((operand) => /^(true|false)$/.test(operand));
    throw new UsageError(
      isSwitchValue ? "A switch takes its value after =, as in -play=false" : "Give one folder or file",
    );
  }
  return {
    content: values.content || operands[0],
    base: values.base,
    plugins: values.plugin,
    play: values.play,
    notes: values.notes,
    origHost: values.orighost?.replace(/^https?:\/\/|\/$/g, ""),
    presenter: values.presenter === "link" ? "link" : undefined,
    presenterToken: randomBytes(18).toString("base64url"),
    sandbox: values.sandbox,
    languages: values.languages,
    playPorts: values["play-ports"],
    playNet: values["play-net"],
    playFiles: values["play-files"],
    playTimeoutSeconds: timeoutSeconds(values["play-timeout"]),
  };
}

function signalled(): Promise<void> {
  return new Promise((resolve) => {
    // Each is heard once, so a second Ctrl-C ends the program at once.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => resolve());
  });
}

async function serve(options: ServerOptions, address: Address, open: boolean): Promise<number> {
  const stop = signalled();
  // The page worker starts while Fastify is being loaded.
  const services = await (await import("../http/services.ts")).startServices(options, "/");
  const app = await (await import("../http/server.ts")).serverWith(services);
  const listening = await listen(app, address);
  const { announce, noticeGoTemplates } = await import("./announce.ts");
  const start = announce(listening, options, services);
  noticeGoTemplates(options.base);
  services.sandbox?.ready.then(({ description }) => console.log(description));
  if (open) (await import("./open-browser.ts")).openBrowser(start);
  await stop;
  await app.close();
  app.server.close().closeAllConnections();
  return 0;
}

export default defineCommand({
  usage: "[flags] [folder or file]\n       present COMMAND [flags] …",
  about: [
    "Serves a folder of .slide, .article and .md files, and runs their snippets in a sandbox.\n",
    "Commands (each has -help):",
    ...Array.from(commands, ([name, { summary }]) => `  ${name.padEnd(10)}${summary}`),
  ].join("\n"),
  flags,
  async run(values, operands) {
    if (values.version) {
      console.log(`present ${JSON.parse(readFileSync(packageFile("package.json"), "utf8")).version}`);
      return 0;
    }
    if (values.use_playground || values.nacl) {
      console.error(
        `Notice: -${values.nacl ? "nacl" : "use_playground"} has no effect. Code runs in the local sandbox.`,
      );
    }
    return serve(serverOptions(values, operands), parseAddress(values.http ?? "127.0.0.1:3999"), values.open === true);
  },
});
