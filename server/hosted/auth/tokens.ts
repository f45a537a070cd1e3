import { isSameSecret } from "../../http/cookies.ts";
import type { RawRequest } from "../../http/deployment.ts";
import { searchParamsOf } from "../../http/requests.ts";
import type { HostedOptions } from "../options.ts";
import type { Identity } from "./rules.ts";

export interface BearerToken {
  identity: Identity;
  secret: string;
}

export const NO_PRESENTERS_ADVICE =
  "Nobody can sign in as a presenter. To allow that, start the server with -token NAME:SECRET -presenters token:NAME.";

const feedUrl = /^[^?]*\/-\/feed\.(atom|json)\?/;

export function parseTokens({ tokens = [] }: Pick<HostedOptions, "tokens">): BearerToken[] {
  return tokens.map((token) => ({
    identity: { name: `token:${token.replace(/:.*/, "")}`, groups: [], isToken: true },
    secret: token.replace(/^[^:]*:/, ""),
  }));
}

/** Returns the tokens whose secret signs a browser in. A site with a provider or a proxy for that has none. */
export function listSignInTokens(options: HostedOptions): BearerToken[] {
  if (options.auth !== "public" || options.oidcIssuer) return [];
  return parseTokens(options).filter(({ identity }) => options.presenters?.includes(identity.name));
}

export function findToken(tokens: readonly BearerToken[], offered: string | undefined): BearerToken | undefined {
  return offered ? tokens.find(({ secret }) => isSameSecret(offered, secret)) : undefined;
}

/** Many feed readers can send only a password, or only a URL, so a token is accepted in those places too. */
export function readSecret({ headers, url = "" }: RawRequest): string | undefined {
  const [, scheme = "", credentials = ""] = /^(bearer|basic) +(\S+)$/i.exec(headers.authorization ?? "") ?? [];
  if (scheme.toLowerCase() === "basic") {
    const userAndPassword = Buffer.from(credentials, "base64").toString();
    return userAndPassword.replace(/^[^:]*:/, "");
  }
  return credentials || (feedUrl.test(url) && searchParamsOf(url).get("token")) || undefined;
}
