import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { documentKind } from "../deck/deck.ts";
import { isPrivateName } from "../library/names.ts";
import type { BackendChoice } from "../sandbox/types.ts";
import type { HostedOptions } from "./hosted/options.ts";

export interface ServerOptions {
  /** The folder to serve, or one document: its folder is then the root, and viewers get only what it refers to. */
  content?: string;
  /** A folder whose `views/` and `static/` override ours, file by file. */
  base?: string;
  /** The paths of plugin modules. */
  plugins?: readonly string[];
  /** Whether snippets can be run. True by default. */
  play?: boolean;
  /** Whether a presenter can see notes. True by default. */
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
  /** The most memory that cached pages may take. 64 MB by default. */
  cacheBytes?: number;
  /** How long a document may take to parse and render. 1.7 by default, and more for a long one. */
  renderTimeoutSeconds?: number;
  /** The address at which readers reach the site, behind a proxy. */
  url?: string;
  /** The path under which the site is served. By default, that of `url`. */
  prefix?: string;
  /** A git ref. What is committed there is served, in place of the files of `content`. */
  git?: string;
  /** Makes it a hosted server, where neither readers nor authors are trusted. */
  hosted?: HostedOptions;
  /**
   * Gets mistakes in documents and notices, a line at a time. By default they go to standard error. Hosted, it gets
   * lines of JSON, requests too, and they go to standard output.
   */
  log?: (message: string) => void;
}

/** The options cannot work. The message is one line for the operator. */
export class OptionsError extends Error {}

function statsOf(path: string) {
  try {
    return statSync(path);
  } catch (error) {
    const denied = (error as NodeJS.ErrnoException).code === "EACCES";
    throw new OptionsError(denied ? `${path} cannot be read: permission denied` : `There is no folder or file ${path}`);
  }
}

export function resolveContent(content = "."): { folder: string; document?: string } {
  const path = resolve(content);
  if (statsOf(content).isDirectory()) return { folder: path };
  if (!documentKind(path)) throw new OptionsError(`${content} is not a folder, nor a .slide, .article or .md file`);
  if (isPrivateName(basename(path))) throw new OptionsError(`${content} is a dot-file, and those are never served`);
  return { folder: dirname(path), document: basename(path) };
}

export function resolveBase(base: string | undefined): string | undefined {
  if (base && !statsOf(base).isDirectory()) throw new OptionsError(`The base ${base} is not a folder`);
  return base ? resolve(base) : undefined;
}

export function resolveOrigin(url: string | undefined): string | undefined {
  if (url && !(/^https?:\/\/[^@]+$/i.test(url) && URL.canParse(url)))
    throw new OptionsError("-url takes an address such as https://talks.example.com");
  return url ? new URL(url).origin : undefined;
}

/** The URL of the content root, with a slash at its end. */
export function resolveRootUrl({ prefix, url }: ServerOptions): string {
  const slashed = (path: string) => `/${path}/`.replace(/\/+/g, "/");
  const inUrl = url && resolveOrigin(url) ? slashed(new URL(url).pathname) : "/";
  const rootUrl = prefix === undefined ? inUrl : slashed(prefix);
  if (!/^(\/\w[\w.~-]*)*\/$/.test(rootUrl))
    throw new OptionsError(`-prefix takes a plain path such as /talks, not "${rootUrl}"`);
  if (inUrl !== "/" && inUrl !== rootUrl)
    throw new OptionsError(`-prefix ${rootUrl} is not the path of -url, ${inUrl}`);
  return rootUrl;
}
