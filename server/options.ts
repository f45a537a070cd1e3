import type { HostedOptions } from "./hosted/options.ts";
import type { BackendChoice } from "./sandbox/types.ts";

/** The options of `createServer` and `presentPlugin`. They are public, and `config.ts` checks them. */
export interface ServerOptions {
  /** The folder to serve, or one document: its folder is then the root, and viewers get only what it refers to. */
  content?: string;
  /** A folder whose `views/` and `static/` override ours, file by file. */
  base?: string;
  /** The paths of plugin modules. */
  plugins?: readonly string[];
  /** Lets snippets be run. The default is true. */
  play?: boolean;
  /** Says what viewers may run on this server. The default is `none`, and on a hosted server that of `hosted.run`. */
  run?: HostedOptions["run"];
  /** Lets a presenter see the notes. The default is true. */
  notes?: boolean;
  /** A further host name, with or without a port, under which the server is reached. */
  origHost?: string;
  /**
   * With `local`, a client on this machine is a presenter. With `link`, only the holder of the token is.
   * The default is `local`, except under a prefix or an `origHost` that is not local.
   */
  presenter?: "local" | "link";
  /** Whoever opens a page with `?presenter=TOKEN` becomes a presenter. Without one, nobody can. */
  presenterToken?: string;
  sandbox?: BackendChoice;
  /** The path of a file of further languages. */
  languages?: string;
  playPorts?: boolean;
  playNet?: boolean;
  playFiles?: boolean;
  /** How long a snippet may run. */
  playTimeoutSeconds?: number;
  /** The most memory that cached pages may take. The default is 64 MB. */
  cacheBytes?: number;
  /** How long a document may take to parse and render. The default is 1.7, and a long document gets more. */
  renderTimeoutSeconds?: number;
  /** The address at which readers reach the site, behind a proxy. */
  url?: string;
  /** The path under which the site is served. By default, that of `url`. */
  prefix?: string;
  /** A git ref. What is committed there is served, in place of the files of `content`. */
  git?: string;
  /** The folder in which votes and questions are kept. The default is `~/.local/state/present`. */
  state?: string;
  /** Makes it a hosted server, where neither readers nor authors are trusted. */
  hosted?: HostedOptions;
  /**
   * Receives diagnostics and notices, a line at a time. By default they go to standard error. On a hosted server it
   * receives lines of JSON, one for each request too, which by default go to standard output.
   */
  log?: (message: string) => void;
}
