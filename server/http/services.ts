import { resolve } from "node:path";
import { Assets } from "../library/assets.ts";
import { Library } from "../library/library.ts";
import { createSandbox, type Sandbox } from "../sandbox/index.ts";
import { Access } from "./access.ts";
import { resolveBase, resolveContent, type ServerOptions } from "./options.ts";
import { Runner } from "./running/runner.ts";

/** What the routes of one server share. */
export interface Services {
  /** The URL of the content root, with a slash at its end. */
  rootUrl: string;
  /** The one document, when a file is served and not a folder. */
  document?: string;
  options: ServerOptions;
  access: Access;
  library: Library;
  assets: Assets;
  /** Absent with `play: false`. */
  sandbox?: Sandbox;
  runner: Runner;
  log(message: string): void;
  close(): Promise<void>;
}

/** A file's name or text must not be able to steer the terminal. */
function printable(message: string): string {
  return message.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (control) => (/\s/.test(control) ? " " : "\ufffd"));
}

function startSandbox(options: ServerOptions, log: Services["log"]): Sandbox {
  return createSandbox({
    backend: options.sandbox,
    languagesFile: options.languages,
    limits: options.playTimeoutSeconds ? { wallSeconds: options.playTimeoutSeconds } : {},
    permissions: { ports: options.playPorts, net: options.playNet, files: options.playFiles },
    log,
  });
}

export async function startServices(options: ServerOptions, rootUrl: string): Promise<Services> {
  const { play = true, cacheBytes = 64 * 1024 * 1024, renderTimeoutSeconds = 10, log: write = console.error } = options;
  const log = (message: string) => write(printable(message));
  const { folder, document } = resolveContent(options.content);
  const base = resolveBase(options.base);
  const plugins = options.plugins?.map((path) => resolve(path)) ?? [];
  // Workers load them again. This is so that a broken one stops the start.
  if (plugins.length > 0) await (await import("../library/plugin-modules.ts")).loadPlugins(plugins);

  const sandbox = play ? startSandbox(options, log) : undefined;
  const limits = { cacheBytes, deadlineMs: renderTimeoutSeconds * 1000 };
  const unconfined = options.sandbox === "none";
  const library = new Library({ folder, rootUrl, base, plugins, play, unconfined }, limits, log);
  const access = new Access(options, rootUrl, document !== undefined);
  return {
    rootUrl,
    document,
    options,
    access,
    library,
    assets: new Assets(base, library.cache),
    sandbox,
    runner: new Runner({ access, document, library, sandbox }),
    log,
    close: async () => void (await Promise.all([library.close(), sandbox?.close()])),
  };
}
