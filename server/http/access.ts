import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostName, isLocalName, isLoopback, machineNames } from "./hosts.ts";
import type { ServerOptions } from "./options.ts";
import { Pairings } from "./pairings.ts";

export type Role = "presenter" | "viewer";
export type Action = "notes" | "drafts" | "lead" | "run" | "browse" | "write";

type Request = Pick<IncomingMessage, "headers" | "method" | "socket">;

const forwardingHeader =
  /^(forwarded|via|x-forwarded-|x-real-ip|x-original-|x-client-ip|true-client-ip|cf-connecting-ip|tailscale-)/;
/** A paired phone sees a draft only in that the talk may be one. */
const pairedActions: readonly Action[] = ["lead", "notes", "drafts"];
const readingMethods = ["GET", "HEAD", "OPTIONS"];

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

/** The one place that decides who may do what. */
export class Access {
  readonly pairings = new Pairings();
  private readonly options: ServerOptions;
  private readonly rootUrl: string;
  private readonly singleDocument: boolean;
  private readonly ownNames = new Set(machineNames());
  private readonly origName: string | undefined;
  private readonly trustsLoopback: boolean;

  constructor(options: ServerOptions, rootUrl: string, singleDocument: boolean) {
    this.options = options;
    this.rootUrl = rootUrl;
    this.singleDocument = singleDocument;
    this.origName = options.origHost ? hostName(options.origHost) : undefined;
    this.trustsLoopback = trustsLoopback(options, rootUrl);
  }

  /** Why a request gets no answer at all, whoever sends it. */
  refusal(request: Request): string | undefined {
    const { host = "", upgrade } = request.headers;
    const name = hostName(host);
    // A page elsewhere can point a name of its own at this machine, and would then count as our origin.
    if (!(isIP(name) || isLocalName(name) || this.ownNames.has(name) || name === this.origName)) {
      return "This server does not answer to that host name. If the name is yours, start it with -orighost NAME.";
    }
    const acts = upgrade?.toLowerCase() === "websocket" || !readingMethods.includes(request.method ?? "");
    if (acts && !this.isOwnOrigin(request)) {
      return "Only this server's own pages may do that. Behind a proxy, name the public host with -orighost.";
    }
    return undefined;
  }

  roleOf(request: Request): Role {
    return this.isAtTheMachine(request) || this.isToken(this.cookie(request, "presenter")) ? "presenter" : "viewer";
  }

  /** With the path of a document, a phone that is paired with that talk counts too. */
  allows(request: Request, action: Action, path?: string): boolean {
    if (action === "browse" && !this.singleDocument) return true;
    if (action === "notes" && this.options.notes === false) return false;
    if (action === "run" && this.options.play === false) return false;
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
    const secure = request.headers["x-forwarded-proto"] === "https" ? "; Secure" : "";
    return `${cookieName(request, kind)}=${encodeURIComponent(value)}; Path=${this.rootUrl}; HttpOnly; SameSite=Lax${secure}`;
  }

  cookie(request: Request, kind: string): string | undefined {
    const start = `${cookieName(request, kind)}=`;
    const pair = request.headers.cookie?.split(/;\s*/).find((candidate) => candidate.startsWith(start));
    return pair && (new URLSearchParams(pair).get(start.slice(0, -1)) ?? undefined);
  }

  private isToken(candidate: string | undefined): boolean {
    const token = this.options.presenterToken;
    return Boolean(token && candidate && timingSafeEqual(digest(token), digest(candidate)));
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
    const from = /^https?:\/\/([^/]+)\/?$/i.exec(origin)?.[1]?.toLowerCase();
    const named = this.origName && !isLocalName(this.origName) ? this.options.origHost : undefined;
    const bare = (name: string | undefined) => name?.toLowerCase().replace(/:(80|443)$/, "");
    return from !== undefined && (bare(from) === bare(host) || bare(from) === bare(named));
  }
}

/** A proxy or tunnel looks like a client on this machine, so any sign of one turns the rule off. */
export function trustsLoopback({ presenter, origHost }: ServerOptions, rootUrl: string): boolean {
  if (presenter) return presenter === "local";
  return rootUrl === "/" && (!origHost || isLocalName(hostName(origHost)));
}

/** Browsers share cookies between the ports of a host. */
function cookieName({ socket }: Request, kind: string): string {
  return `present-${kind}-${socket.localPort ?? 0}`;
}
