import type { Authenticator, RawRequest, Role } from "../../http/deployment.ts";
import type { HostedOptions } from "../options.ts";
import type { TrustedProxies } from "../proxies.ts";
import { type Identity, matchesAny } from "./rules.ts";
import type { Sessions } from "./sessions.ts";
import { type BearerToken, findToken, NO_PRESENTERS_ADVICE, parseTokens, readSecret } from "./tokens.ts";

type AuthOptions = Pick<
  HostedOptions,
  "auth" | "allow" | "presenters" | "tokens" | "proxyUserHeader" | "proxyGroupsHeader"
>;

export interface User {
  name: string;
  isAllowed: boolean;
  isPresenter: boolean;
}

/** Identifies the sender of a request by a token, a proxy's header or a session, and applies the operator's rules. */
export class HostedAuthenticator implements Authenticator {
  readonly advice = {
    presenterView: "Sign in as one of this site's presenters. Whoever runs it can make you one.",
    run: "Sign in again to run code.",
  };
  private readonly options: AuthOptions;
  private readonly proxies: TrustedProxies;
  private readonly sessions: Sessions | undefined;
  private readonly tokens: BearerToken[];
  private readonly withIgnoredToken = new WeakSet<RawRequest>();

  constructor(options: AuthOptions, proxies: TrustedProxies, sessions: Sessions | undefined) {
    this.options = options;
    this.proxies = proxies;
    this.sessions = sessions;
    this.tokens = parseTokens(options);
    if (options.auth === "public" && !sessions) this.advice.presenterView = NO_PRESENTERS_ADVICE;
  }

  roleOf(request: RawRequest): Role | undefined {
    const user = this.userOf(request);
    if (user?.isPresenter) return "presenter";
    return user?.isAllowed || this.options.auth === "public" ? "viewer" : undefined;
  }

  /** Returns undefined for someone who has not signed in. */
  userOf(request: RawRequest): User | undefined {
    const identity = this.identifyByToken(request) ?? this.identifyByProxy(request) ?? this.sessions?.find(request);
    return identity && this.authorize(identity);
  }

  /** Applies the rules of `-allow` and `-presenters`. */
  authorize(identity: Identity): User {
    const { allow = [], presenters = [] } = this.options;
    const isAllowed = identity.isToken || allow.length === 0 || matchesAny(allow, identity);
    return { name: identity.name, isAllowed, isPresenter: isAllowed && matchesAny(presenters, identity) };
  }

  holderOf(secret: string): User | undefined {
    const token = findToken(this.tokens, secret);
    return token && this.authorize(token.identity);
  }

  /** Treats the request as if it had sent no token. */
  ignoreToken(request: RawRequest): void {
    this.withIgnoredToken.add(request);
  }

  private identifyByToken(request: RawRequest): Identity | undefined {
    return this.withIgnoredToken.has(request) ? undefined : findToken(this.tokens, readSecret(request))?.identity;
  }

  private identifyByProxy(request: RawRequest): Identity | undefined {
    const { auth, proxyUserHeader = "x-forwarded-user", proxyGroupsHeader } = this.options;
    const name = auth === "proxy" ? this.proxies.readHeader(request, proxyUserHeader) : undefined;
    // A comma means that there were two such headers, and the client may have sent one of them.
    if (!name || name.includes(",")) return undefined;
    const groups = proxyGroupsHeader && this.proxies.readHeader(request, proxyGroupsHeader);
    return { name, groups: groups ? groups.split(/\s*[,|]\s*/) : [] };
  }
}
