import { resolve } from "node:path";
import { resolveBase, resolveContent } from "./content/resolve.ts";
import { listSignInTokens } from "./hosted/auth/tokens.ts";
import { checkHostedOptions, type HostedOptions, runChoices } from "./hosted/options.ts";
import type { AccessPolicy } from "./http/access.ts";
import { hostName, isLocalName } from "./http/hosts.ts";
import type { SiteAddress } from "./http/same-origin.ts";
import type { ServerOptions } from "./options.ts";
import type { PageOptions } from "./pages/page-context.ts";
import { resolveStateFolder } from "./participation/state-folder.ts";
import type { SandboxOptions } from "./sandbox/types.ts";
import { OptionsError } from "./util/errors.ts";
import { createJsonLogger, createTextLogger, type Logger } from "./util/log.ts";

/** The user's options once they are checked and filled in, and sorted by the part of the server that takes them. */
export interface ServerConfig {
  /** The content root, as an absolute path. With `gitRef`, it is the repository's folder. */
  folder: string;
  gitRef?: string;
  /** Where votes and questions are kept, unless Valkey keeps them. */
  stateFolder: string;
  /** The absolute paths of plugin modules. */
  plugins: string[];
  /** The URL of the content root, with a slash at its end. */
  rootUrl: string;
  address: SiteAddress;
  pageOptions: PageOptions;
  cacheBytes: number;
  /** How long one short document may take to parse and render. */
  deadlineMs: number;
  /** The search index is made at start-up and kept up to date, and not only when someone searches. */
  indexesAlways: boolean;
  accessPolicy: AccessPolicy;
  /** A browser on this machine is the presenter without the link. */
  trustsLoopback: boolean;
  /** Confined snippets may reach the server over loopback, and must then not be taken for that browser. */
  snippetsShareNetwork: boolean;
  presenterToken?: string;
  /** This is absent when the server runs no code, and `disablingFlag` then says why. */
  sandbox?: SandboxOptions;
  disablingFlag: string;
  hosted?: HostedOptions;
  logger: Logger;
}

function resolveOrigin(url: string | undefined): string | undefined {
  if (url && !(/^https?:\/\/[^@]+$/i.test(url) && URL.canParse(url))) {
    throw new OptionsError("-url takes an address such as https://talks.example.com");
  }
  return url ? new URL(url).origin : undefined;
}

function resolveRootUrl({ prefix, url }: ServerOptions): string {
  const withSlashes = (path: string) => `/${path}/`.replace(/\/+/g, "/");
  const inUrl = url && resolveOrigin(url) ? withSlashes(new URL(url).pathname) : "/";
  const rootUrl = prefix === undefined ? inUrl : withSlashes(prefix);
  if (!/^(\/\w[\w.~-]*)*\/$/.test(rootUrl))
    throw new OptionsError(`-prefix takes a plain path such as /talks, not "${rootUrl}"`);
  if (inUrl !== "/" && inUrl !== rootUrl)
    throw new OptionsError(`-prefix ${rootUrl} is not the path of -url, ${inUrl}`);
  return rootUrl;
}

/** A proxy or tunnel looks like a client on this machine, so any sign of one leaves the link as the only way in. */
function trustsLoopback({ presenter, url, origHost }: ServerOptions, rootUrl: string): boolean {
  if (presenter) return presenter === "local";
  return rootUrl === "/" && !url && (!origHost || isLocalName(hostName(origHost)));
}

/** Only bubblewrap acts on `-play-net`, and only Linux has it. */
function sharesNetwork({ playNet = false, sandbox }: ServerOptions): boolean {
  return playNet && process.platform === "linux" && sandbox !== "wasm" && sandbox !== "none";
}

function resolveRunPolicy(options: ServerOptions): AccessPolicy["viewersMayRun"] {
  const { hosted, sandbox, playNet, playFiles, playPorts } = options;
  const run = hosted?.run ?? options.run ?? (hosted ? "listed" : "none");
  if (!runChoices.includes(run)) throw new OptionsError(`-run takes ${runChoices.join(" or ")}`);
  // Even an unedited snippet takes a viewer's input, and may do anything with it.
  const opening = Object.entries({
    "-sandbox none": sandbox === "none",
    "-play-net": playNet,
    "-play-files": playFiles,
    "-play-ports": playPorts,
  }).find(([, isGiven]) => isGiven)?.[0];
  if (run !== "none" && opening) {
    throw new OptionsError(`-run ${run} cannot go with ${opening}, which would open this machine to viewers`);
  }
  return run;
}

function toSandboxOptions(options: ServerOptions): SandboxOptions {
  return {
    backend: options.sandbox,
    languagesFile: options.languages,
    limits: options.playTimeoutSeconds ? { wallSeconds: options.playTimeoutSeconds } : {},
    permissions: { ports: options.playPorts, net: options.playNet, files: options.playFiles },
    hosted: options.hosted !== undefined,
  };
}

/**
 * Checks the options, and throws `OptionsError` for the first that cannot work. This is also where being hosted becomes
 * a setting of each part that it changes.
 */
export function resolveConfig(options: ServerOptions, rootUrl = resolveRootUrl(options)): ServerConfig {
  const { hosted, play = true, notes = true, cacheBytes = 64 * 1024 * 1024, renderTimeoutSeconds = 1.7 } = options;
  const isHosted = hosted !== undefined;
  const origin = resolveOrigin(options.url);
  if (hosted) checkHostedOptions(options, hosted);
  const run = resolveRunPolicy(options);
  // On a laptop `none` is the default, and the presenter still runs code.
  const isRunningOff = isHosted && run === "none";
  const { folder, document } = resolveContent(options.content);
  return {
    folder,
    gitRef: options.git,
    stateFolder: resolveStateFolder(options.state, folder),
    plugins: (options.plugins ?? []).map((path) => resolve(path)),
    rootUrl,
    address: { origin, publicHost: options.origHost || (origin && new URL(origin).host) },
    pageOptions: {
      rootUrl,
      origin,
      base: resolveBase(options.base),
      play,
      unconfined: options.sandbox === "none",
      sanitizesHtml: isHosted,
      hasLibrary: document === undefined,
      isFromGit: Boolean(options.git),
      hasAccounts: isHosted && (Boolean(hosted.oidcIssuer) || listSignInTokens(hosted).length > 0),
    },
    cacheBytes,
    deadlineMs: renderTimeoutSeconds * 1000,
    indexesAlways: isHosted,
    accessPolicy: {
      notes,
      viewersMayRun: run,
      presentersAreAuthors: !isHosted,
      singleDocument: document,
    },
    trustsLoopback: trustsLoopback(options, rootUrl),
    snippetsShareNetwork: play && sharesNetwork(options),
    presenterToken: options.presenterToken,
    sandbox: play && !isRunningOff ? toSandboxOptions(options) : undefined,
    disablingFlag: isRunningOff ? "-run none" : "-play=false",
    hosted,
    logger: isHosted ? createJsonLogger(options.log) : createTextLogger(options.log),
  };
}
