import { resolve } from "node:path";
import type { Valkey } from "../cluster/valkey.ts";
import { messageOf } from "../deck/diagnostics.ts";
import { inert } from "../deck/inert.ts";
import { Assets } from "../library/assets.ts";
import type { Checkout } from "../library/git/checkout.ts";
import { Library } from "../library/library.ts";
import { createSandbox, type Program, type Run, type Sandbox } from "../sandbox/index.ts";
import { Access } from "./access.ts";
import type { Hosting } from "./hosted/hosting.ts";
import { checkHosting } from "./hosted/options.ts";
import { jsonRecorder } from "./log.ts";
import { OptionsError, resolveBase, resolveContent, resolveOrigin, type ServerOptions } from "./options.ts";
import { Runner } from "./running/runner.ts";

/** A sandbox on this machine, or workers on others. */
export type Executor = Omit<Sandbox, "run"> & { run(program: Program): Run | Promise<Run> };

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
  /** Absent when nobody may run code. */
  sandbox?: Executor;
  runner: Runner;
  hosting?: Hosting;
  checkout?: Checkout;
  log(message: string): void;
  close(): Promise<void>;
}

type Log = Services["log"];

function logOf({ hosted, log }: ServerOptions): Log {
  if (!hosted) return (message) => (log ?? console.error)(inert(message));
  const record = jsonRecorder(log);
  return (msg) => record({ level: "warn", msg });
}

async function startExecutor(options: ServerOptions, valkey: Valkey | undefined, log: Log): Promise<Executor> {
  if (valkey && (options.playTimeoutSeconds || options.languages || options.sandbox))
    log("With -redis, -play-timeout, -languages and -sandbox hold only where they are given to the workers.");
  if (valkey) return new (await import("../cluster/queued-sandbox.ts")).QueuedSandbox(valkey);
  return createSandbox({
    backend: options.sandbox,
    languagesFile: options.languages,
    limits: options.playTimeoutSeconds ? { wallSeconds: options.playTimeoutSeconds } : {},
    permissions: { ports: options.playPorts, net: options.playNet, files: options.playFiles },
    hosted: options.hosted !== undefined,
    log,
  });
}

async function startCheckout(folder: string, ref: string): Promise<Checkout> {
  const checkout = new (await import("../library/git/checkout.ts")).Checkout(folder, ref);
  await checkout.update().catch(async (error: unknown) => {
    await checkout.close();
    throw new OptionsError(`-git ${ref} cannot be served from ${folder}: ${messageOf(error)}`);
  });
  return checkout;
}

async function loadedPlugins(paths: readonly string[] = []): Promise<string[]> {
  const plugins = paths.map((path) => resolve(path));
  // Workers load them again. This is so that a broken one stops the start.
  if (plugins.length > 0) await (await import("../library/plugin-modules.ts")).loadPlugins(plugins);
  return plugins;
}

async function assemble(options: ServerOptions, rootUrl: string, own: <Part extends Closable>(part: Part) => Part) {
  const { hosted, git, play = true, cacheBytes = 64 * 1024 * 1024, renderTimeoutSeconds = 1.7 } = options;
  const log = logOf(options);
  const origin = resolveOrigin(options.url);
  if (hosted) checkHosting(options, hosted);
  const { folder: source, document } = resolveContent(options.content);
  const [base, plugins] = [resolveBase(options.base), await loadedPlugins(options.plugins)];

  const checkout = git ? own(await startCheckout(source, git)) : undefined;
  const site = { folder: checkout?.folder ?? source, rootUrl, origin, base, plugins, play };
  const trust = { unconfined: options.sandbox === "none", sanitises: !!hosted, hasAccounts: !!hosted?.oidcIssuer };
  const library = own(new Library({ ...site, ...trust }, { cacheBytes, deadlineMs: renderTimeoutSeconds * 1000 }, log));
  checkout?.follow(() => library.swapped(), log);

  const valkey = hosted?.redis ? own(new (await import("../cluster/valkey.ts")).Valkey(hosted.redis, log)) : undefined;
  const place = { rootUrl, origin, valkey, record: jsonRecorder(options.log) };
  const hosting = hosted && new (await import("./hosted/hosting.ts")).Hosting(hosted, place);
  const sandbox = play && hosted?.run !== "none" ? own(await startExecutor(options, valkey, log)) : undefined;
  await valkey?.settle();

  const access = new Access(options, rootUrl, document !== undefined, hosting);
  const shared = { rootUrl, document, options, access, library, sandbox, hosting, checkout, log };
  return { ...shared, assets: new Assets(base, library.cache), runner: new Runner(shared) };
}

interface Closable {
  close(): Promise<void>;
}

/** When an option turns out not to work, what was started before is closed. */
export async function startServices(options: ServerOptions, rootUrl: string): Promise<Services> {
  const parts: Closable[] = [];
  const close = async () => {
    for (const part of parts.splice(0).reverse()) await part.close();
  };
  const own = <Part extends Closable>(part: Part) => {
    parts.push(part);
    return part;
  };
  try {
    return { ...(await assemble(options, rootUrl, own)), close };
  } catch (error) {
    await close();
    throw error;
  }
}
