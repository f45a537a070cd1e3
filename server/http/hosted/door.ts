import type { Request } from "../access.ts";
import { isSameSecret } from "../cookies.ts";
import type { HostedOptions } from "./options.ts";
import type { Proxies } from "./proxies.ts";
import { type Identity, isAmong } from "./rules.ts";
import type { Sessions } from "./sessions.ts";

export interface Person {
  name: string;
  isAllowed: boolean;
  isPresenter: boolean;
}

const feedAddress = /^[^?]*\/-\/feed\.(atom|json)\?/;

/** Many feed readers can send only a password, or only an address. */
function offeredToken({ headers, url = "" }: Request): string | undefined {
  const [, scheme = "", credentials = ""] = /^(bearer|basic) +(\S+)$/i.exec(headers.authorization ?? "") ?? [];
  if (scheme.toLowerCase() === "basic")
    return Buffer.from(credentials, "base64")
      .toString()
      .replace(/^[^:]*:/, "");
  const query = feedAddress.test(url) ? new URLSearchParams(url.slice(url.indexOf("?"))) : undefined;
  return credentials || query?.get("token") || undefined;
}

/** Knows who sends a request to a hosted server, and whether they may come in. */
export class Door {
  private readonly options: HostedOptions;
  private readonly proxies: Proxies;
  private readonly sessions: Sessions | undefined;

  constructor(options: HostedOptions, proxies: Proxies, sessions: Sessions | undefined) {
    this.options = options;
    this.proxies = proxies;
    this.sessions = sessions;
  }

  personOf(request: Request): Person | undefined {
    const identity = this.byToken(request) ?? this.byProxy(request) ?? this.sessions?.of(request);
    return identity && this.judge(identity);
  }

  admits(request: Request): boolean {
    return this.options.auth === "public" || this.personOf(request)?.isAllowed === true;
  }

  judge(identity: Identity): Person {
    const { allow = [], presenters = [] } = this.options;
    const isAllowed = identity.isToken || allow.length === 0 || isAmong(allow, identity);
    return { name: identity.name, isAllowed, isPresenter: isAllowed && isAmong(presenters, identity) };
  }

  private byToken(request: Request): Identity | undefined {
    const offered = offeredToken(request);
    const token = offered && this.options.tokens?.find((each) => isSameSecret(offered, each.replace(/^[^:]*:/, "")));
    return token ? { name: `token:${token.replace(/:.*/, "")}`, groups: [], isToken: true } : undefined;
  }

  private byProxy(request: Request): Identity | undefined {
    const { auth, proxyUserHeader = "x-forwarded-user", proxyGroupsHeader } = this.options;
    const name = auth === "proxy" ? this.proxies.header(request, proxyUserHeader) : undefined;
    // With a comma there were two such headers, and the client may have sent one.
    if (!name || name.includes(",")) return undefined;
    const groups = proxyGroupsHeader && this.proxies.header(request, proxyGroupsHeader);
    return { name, groups: groups ? groups.split(/\s*[,|]\s*/) : [] };
  }
}
