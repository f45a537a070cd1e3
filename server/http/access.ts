import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { cookieHeader, cookieValue, isSameSecret } from "./cookies.ts";
import type { Hosting } from "./hosted/hosting.ts";
import { hostName, isLocalName, isLoopback, machineNames } from "./hosts.ts";
import type { ServerOptions } from "./options.ts";
import { Pairings } from "./pairings.ts";

export type Role = "presenter" | "viewer";
/** `run-listed` is running a snippet of the site as it is. `write` is being at the author's desk. */
export type Action = "notes" | "drafts" | "lead" | "run" | "run-listed" | "browse" | "write";

export type Request = Pick<IncomingMessage, "headers" | "method" | "socket" | "url">;

const forwardingHeader =
  /^(forwarded|via|x-forwarded-|x-real-ip|x-original-|x-client-ip|true-client-ip|cf-connecting-ip|tailscale-)/;
/** A paired phone sees a draft only in that the talk may be one. */
const pairedActions: readonly Action[] = ["lead", "notes", "drafts"];
const readingMethods = ["GET", "HEAD", "OPTIONS"];

export function isUpgrade({ headers }: Request): boolean {
  return headers.upgrade?.toLowerCase() === "websocket";
}

/** The one place that decides who may do what. */
export class Access {
  readonly pairings = new Pairings();
  private readonly options: ServerOptions;
  private readonly rootUrl: string;
  private readonly singleDocument: boolean;
  private readonly hosting: Hosting | undefined;
  private readonly ownNames = new Set(machineNames());
  private readonly origin: string | undefined;
  private readonly origHost: string | undefined;
  private readonly trustsLoopback: boolean;
  /** Nearly every request names the same one, and judging it is slow. */
  private lastGoodHost: string | undefined;

  constructor(options: ServerOptions, rootUrl: string, singleDocument: boolean, hosting?: Hosting) {
    this.options = options;
    this.rootUrl = rootUrl;
    this.singleDocument = singleDocument;
    this.hosting = hosting;
    this.origin = options.url && new URL(options.url).origin;
    this.origHost = origHostOf(options);
    this.trustsLoopback = trustsLoopback(options, rootUrl);
  }

  /** Why a request gets no answer at all, whoever sends it. */
  refusal(request: Request): string | undefined {
    // A page elsewhere can point a name of its own at this machine, and would then count as our origin.
    if (!this.hosting && !this.answersTo(request.headers.host ?? "")) {
      return "This server does not answer to that host name. If the name is yours, start it with -orighost NAME.";
    }
    const acts = isUpgrade(request) || !readingMethods.includes(request.method ?? "");
    if (acts && !this.isOwnOrigin(request)) {
      return "Only this server's own pages may do that. Behind a proxy, give its address with -url or -orighost.";
    }
    return undefined;
  }

  /** The scheme and host by which the client reached the site. */
  originOf({ headers }: Request): string {
    const host = /^[\w.:[\]-]+$/.test(headers.host ?? "") ? headers.host : "localhost";
    return this.origin ?? `${headers["x-forwarded-proto"] === "https" ? "https" : "http"}://${host}`;
  }

  roleOf(request: Request): Role {
    const isPresenter = this.hosting
      ? this.hosting.door.personOf(request)?.isPresenter
      : this.isAtTheMachine(request) || this.isToken(this.cookie(request, "presenter"));
    return isPresenter ? "presenter" : "viewer";
  }

  /** With the path of a document, a phone that is paired with that talk counts too. */
  allows(request: Request, action: Action, path?: string): boolean {
    if (action === "browse" && !this.singleDocument) return true;
    if (action === "notes" && this.options.notes === false) return false;
    if (action === "write" && this.hosting) return false;
    if (action === "run" || action === "run-listed") return this.mayRun(request, action);
    return this.roleOf(request) === "presenter" || (pairedActions.includes(action) && this.isPaired(request, path));
  }

  isPaired(request: Request, path: string | undefined): boolean {
    return path !== undefined && this.pairings.talkOf(this.cookie(request, "remote")) === path;
  }

  /** The cookie that the presenter's link is exchanged for, when the token is right. */
  presenterCookie(request: Request, token: string): string | undefined {
    return this.isToken(token) ? this.setCookie(request, "presenter", token) : undefined;
  }

  setCookie(request: Request, kind: string, value: string): string {
    const isSecure = request.headers["x-forwarded-proto"] === "https";
    return cookieHeader(cookieName(request, kind), value, { path: this.rootUrl, isSecure });
  }

  private cookie(request: Request, kind: string): string | undefined {
    return cookieValue(request, cookieName(request, kind));
  }

  private mayRun(request: Request, action: "run" | "run-listed"): boolean {
    const policy = this.hosting && (this.hosting.options.run ?? "listed");
    if (this.options.play === false || policy === "none" || this.hosting?.door.admits(request) === false) return false;
    return policy === "any" || (policy === "listed" && action === "run-listed") || this.roleOf(request) === "presenter";
  }

  private answersTo(host: string): boolean {
    if (host === this.lastGoodHost) return true;
    const name = hostName(host);
    const isOurs =
      isIP(name) !== 0 || isLocalName(name) || this.ownNames.has(name) || name === hostName(this.origHost ?? "?");
    if (isOurs) this.lastGoodHost = host;
    return isOurs;
  }

  private isToken(candidate: string | undefined): boolean {
    const token = this.options.presenterToken;
    return Boolean(token && candidate && isSameSecret(candidate, token));
  }

  private isAtTheMachine({ headers, socket }: Request): boolean {
    if (!this.trustsLoopback || !isLoopback(socket.remoteAddress)) return false;
    const name = hostName(headers.host ?? "");
    return (
      (isLocalName(name) || this.ownNames.has(name)) && !Object.keys(headers).some((key) => forwardingHeader.test(key))
    );
  }

  /** A browser always names the origin of such a request. A program that names none is not acting for a page. */
  private isOwnOrigin({ headers: { origin, host, "sec-fetch-site": site } }: Request): boolean {
    if (origin === undefined) return site === undefined || site === "same-origin" || site === "none";
    if (origin === this.origin) return true;
    const from = /^https?:\/\/([^/]+)\/?$/i.exec(origin)?.[1]?.toLowerCase();
    const named = this.origHost && !isLocalName(hostName(this.origHost)) ? this.origHost : undefined;
    const bare = (name: string | undefined) => name?.toLowerCase().replace(/:(80|443)$/, "");
    return from !== undefined && (bare(from) === bare(host) || bare(from) === bare(named));
  }
}

function origHostOf({ origHost, url }: ServerOptions): string | undefined {
  return origHost || (url && new URL(url).host);
}

/** A proxy or tunnel looks like a client on this machine, so any sign of one turns the rule off. */
export function trustsLoopback(options: ServerOptions, rootUrl: string): boolean {
  if (options.presenter) return options.presenter === "local";
  const origHost = origHostOf(options);
  return rootUrl === "/" && !options.url && (!origHost || isLocalName(hostName(origHost)));
}

/** Browsers share cookies between the ports of a host. */
function cookieName({ socket }: Request, kind: string): string {
  return `present-${kind}-${socket.localPort ?? 0}`;
}
