import { OptionsError } from "../util/errors.ts";

export const authChoices = ["oidc", "proxy", "public"] as const;
export const runChoices = ["none", "listed", "any"] as const;

/** The options of a hosted server. `docs/reference/hosting.md` explains each under the name of its flag. */
export interface HostedOptions {
  auth: (typeof authChoices)[number];
  /** These say who may come in and who is a presenter: `*`, `@DOMAIN`, `group:NAME`, `token:NAME` or a user. */
  allow?: readonly string[];
  presenters?: readonly string[];
  /** Bearer tokens, each as `NAME:SECRET`. */
  tokens?: readonly string[];
  /** The addresses and networks of the proxies whose headers are believed. */
  trustProxy?: readonly string[];
  proxyUserHeader?: string;
  proxyGroupsHeader?: string;
  oidcIssuer?: string;
  oidcClientId?: string;
  oidcClientSecret?: string;
  oidcScope?: string;
  oidcGroupsClaim?: string;
  sessionSecret?: string;
  sessionSeconds?: number;
  /** Says what viewers may run. The default is `listed`, which is the site's own snippets. */
  run?: (typeof runChoices)[number];
  /** The number of runs that each user may start in a minute. */
  runsPerMinute?: number;
  /** The URL of Valkey or Redis. */
  redis?: string;
}

/** The server's other options, as far as hosting rules some of their values out. */
interface RelatedOptions {
  url?: string;
  sandbox?: string;
  playNet?: boolean;
  playFiles?: boolean;
  playPorts?: boolean;
}

export const AUTH_REQUIRED_MESSAGE = "-hosted must be told who may come in: -auth oidc, -auth proxy or -auth public";

const MIN_TOKEN_LENGTH = 16;
const MIN_SESSION_SECRET_LENGTH = 32;

/** A provider may be reached without TLS only on this machine. */
function isSecureIssuer(issuer: string): boolean {
  return URL.canParse(issuer) && /^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$))/.test(issuer);
}

/** Throws `OptionsError` for the first thing that is wrong. No message holds a secret. */
export function checkHostedOptions(
  { url, sandbox, playNet, playFiles, playPorts }: RelatedOptions,
  hosted: HostedOptions,
): void {
  const { auth, allow = [], presenters = [], tokens = [], trustProxy = [], oidcIssuer, sessionSecret, redis } = hosted;
  const signsIn = auth === "oidc" || oidcIssuer !== undefined;
  const checks: [unknown, string][] = [
    [!authChoices.includes(auth), AUTH_REQUIRED_MESSAGE],
    [sandbox === "none", "-sandbox none is not allowed on a hosted server"],
    [playNet || playFiles || playPorts, "-play-net, -play-files and -play-ports are not allowed on a hosted server"],
    [auth === "proxy" && trustProxy.length === 0, "-auth proxy needs -trust-proxy, with the address of the proxy"],
    [auth === "proxy" && signsIn, "-auth proxy leaves sign-in to the proxy, so it takes no -oidc-issuer"],
    [auth === "public" && allow.length > 0, "-auth public lets everyone in, so it takes no -allow"],
    [signsIn && !(oidcIssuer && hosted.oidcClientId), "Sign-in needs -oidc-issuer and -oidc-client-id"],
    [oidcIssuer && !isSecureIssuer(oidcIssuer), "-oidc-issuer takes an https URL"],
    [signsIn && !url, "Sign-in needs -url, the address at which readers reach this site"],
    [
      auth === "oidc" && allow.length === 0,
      "-auth oidc needs -allow: @DOMAIN, group:NAME, an address, or * for anyone",
    ],
    [
      signsIn && [...allow, ...presenters].some((rule) => !/^\*$|@|^(group|token|sub):./.test(rule)),
      "-allow and -presenters take *, @DOMAIN, group:NAME, token:NAME or an address",
    ],
    [
      auth === "public" && !signsIn && presenters.some((rule) => !rule.startsWith("token:")),
      "With -auth public and no -oidc-issuer, presenters sign in with a token, so -presenters takes only token:NAME",
    ],
    [signsIn && redis && !sessionSecret, "With -redis, sign-in needs a -session-secret that all servers share"],
    [
      sessionSecret !== undefined && sessionSecret.length < MIN_SESSION_SECRET_LENGTH,
      `-session-secret needs at least ${MIN_SESSION_SECRET_LENGTH} characters`,
    ],
    [
      tokens.some((token) => (/^[\w.-]+:(\S+)$/.exec(token)?.[1]?.length ?? 0) < MIN_TOKEN_LENGTH),
      `-token takes NAME:SECRET, with a secret of at least ${MIN_TOKEN_LENGTH} characters`,
    ],
  ];
  const [, message] = checks.find(([isWrong]) => isWrong) ?? [];
  if (message) throw new OptionsError(message);
}
