import { randomBytes } from "node:crypto";
import { AUTH_REQUIRED_MESSAGE, authChoices, type HostedOptions, runChoices } from "../../hosted/options.ts";
import type { ServerOptions } from "../../options.ts";
import { configFlag } from "./config.ts";
import { type Flags, type FlagValues, parseCount, parseDuration, UsageError } from "./parse.ts";
import { parseTimeout, sandboxFlags } from "./sandbox.ts";
import { baseFlag, pluginFlag } from "./shared.ts";

export const redisFlag = {
  kind: "text",
  value: "URL",
  help: "The Valkey or Redis that servers and workers share",
} as const;
export const concurrencyFlag = {
  kind: "text",
  value: "N",
  help: "How many programs run at once (default: the cores)",
} as const;

const hostedFlags = {
  auth: { kind: "choice", choices: authChoices, help: "Who may come in. Required" },
  allow: { kind: "texts", value: "WHO", help: "Let in *, @DOMAIN, group:NAME or a user; may be repeated" },
  presenters: { kind: "texts", value: "WHO", help: "Who gets notes and drafts, and may lead; also token:NAME" },
  token: { kind: "texts", value: "NAME:SECRET", help: "A token for a script, a feed reader or a presenter" },
  "trust-proxy": { kind: "texts", value: "ADDRESS", help: "An address or network whose headers are believed" },
  "proxy-user-header": { kind: "text", value: "NAME", help: "Names the user (default X-Forwarded-User)" },
  "proxy-groups-header": { kind: "text", value: "NAME", help: "Names the user's groups" },
  "oidc-issuer": { kind: "text", value: "URL", help: "The OpenID provider" },
  "oidc-client-id": { kind: "text", value: "ID", help: "This site's name there" },
  "oidc-client-secret": { kind: "text", value: "SECRET", help: "Better given as PRESENT_OIDC_CLIENT_SECRET" },
  "oidc-scope": { kind: "text", value: "SCOPES", help: 'What to ask for (default "openid email")' },
  "oidc-groups-claim": { kind: "text", value: "NAME", help: "The claim that lists groups (default groups)" },
  "session-secret": { kind: "text", value: "SECRET", help: "Signs cookies (default: a new one at each start)" },
  "session-time": { kind: "text", value: "TIME", help: "How long a sign-in lasts (default 12h)" },
  "run-rate": { kind: "text", value: "N", help: "Runs a minute for each user (default 20)" },
  redis: redisFlag,
} as const satisfies Flags;

export const serveFlags = {
  http: { kind: "text", value: "ADDRESS", help: "Where to listen (default 127.0.0.1:3999; :3999 is every interface)" },
  content: { kind: "text", value: "FOLDER", help: "What to serve (default: the current folder)" },
  probe: {
    kind: "switch",
    help: "Test each language after the start, and compile Go's packages. -probe=false saves that work",
  },
  open: { kind: "switch", help: "Open a browser" },
  play: { kind: "switch", help: "Run snippets (default true)" },
  run: { kind: "choice", choices: runChoices, help: "What viewers may run here (default none, or listed when hosted)" },
  notes: { kind: "switch", help: "Show notes to the presenter (default true)" },
  orighost: { kind: "text", value: "HOST", help: "A further host name under which the server is reached" },
  presenter: { kind: "choice", choices: ["local", "link"], help: "With link, only the printed link makes a presenter" },
  base: baseFlag,
  plugin: pluginFlag,
  ...sandboxFlags,
  "play-ports": { kind: "switch", help: "Let your browser reach a snippet that is a server" },
  use_playground: { kind: "switch", help: "Accepted for Go's present; code runs in the local sandbox" },
  nacl: { kind: "switch", help: "Likewise" },
  url: { kind: "text", value: "URL", help: "The address at which readers reach the site, behind a proxy" },
  prefix: { kind: "text", value: "PATH", help: "Serve under this path (default: the path of -url)" },
  git: { kind: "text", value: "REF", help: "Serve what is committed at this ref, and follow it" },
  state: { kind: "text", value: "FOLDER", help: "Where votes and questions are kept (default ~/.local/state/present)" },
  config: configFlag,
  version: { kind: "switch", help: "Print the version" },
  hosted: { kind: "switch", help: "Serve people who are not at this machine. The flags below need it" },
  ...hostedFlags,
} as const satisfies Flags;

/** Servers and workers may share one config file. */
export const configKeys = { ...serveFlags, concurrency: concurrencyFlag };

type ServeFlagValues = FlagValues<typeof serveFlags>;

function toHostedOptions(values: ServeFlagValues): HostedOptions | undefined {
  // Ignoring one of these flags could leave a site open that was meant to be closed.
  const misplaced = Object.keys(hostedFlags).find((name) => name in values);
  if (!values.hosted && misplaced) throw new UsageError(`-${misplaced} needs -hosted`);
  if (!values.hosted) return undefined;
  if (!values.auth) throw new UsageError(AUTH_REQUIRED_MESSAGE);
  const list = (items?: string[]) => items?.flatMap((item) => item.split(/\s*,\s*/));
  return {
    auth: values.auth,
    allow: list(values.allow),
    presenters: list(values.presenters),
    tokens: values.token,
    trustProxy: list(values["trust-proxy"]),
    proxyUserHeader: values["proxy-user-header"],
    proxyGroupsHeader: values["proxy-groups-header"],
    oidcIssuer: values["oidc-issuer"],
    oidcClientId: values["oidc-client-id"],
    oidcClientSecret: values["oidc-client-secret"],
    oidcScope: values["oidc-scope"],
    oidcGroupsClaim: values["oidc-groups-claim"],
    sessionSecret: values["session-secret"],
    sessionSeconds: parseDuration("session-time", values["session-time"], 400),
    runsPerMinute: parseCount("run-rate", values["run-rate"]),
    redis: values.redis,
  };
}

/** Returns the folder or file that is given as an operand, and throws when the command line names more than one. */
export function contentOperand(given: ServeFlagValues, operands: string[]): string | undefined {
  if (operands.length + (given.content === undefined ? 0 : 1) <= 1) return operands[0];
  const isSwitchValue = operands.some((operand) => /^(true|false)$/.test(operand));
  throw new UsageError(
    isSwitchValue ? "A switch takes its value after =, as in -play=false" : "Give one folder or file",
  );
}

export function toServerOptions(values: ServeFlagValues): ServerOptions {
  const hosted = toHostedOptions(values);
  return {
    content: values.content || undefined,
    base: values.base,
    plugins: values.plugin,
    play: values.play,
    run: values.run,
    notes: values.notes,
    origHost: values.orighost?.replace(/^https?:\/\/|\/$/g, ""),
    // `local` is already the default wherever that is safe, and no flag may turn it on behind a proxy.
    presenter: values.presenter === "link" ? "link" : undefined,
    presenterToken: hosted ? undefined : randomBytes(18).toString("base64url"),
    sandbox: values.sandbox,
    languages: values.languages,
    playPorts: values["play-ports"],
    playNet: values["play-net"],
    playFiles: values["play-files"],
    playTimeoutSeconds: parseTimeout(values["play-timeout"]),
    url: values.url,
    prefix: values.prefix,
    git: values.git,
    state: values.state || undefined,
    hosted,
  };
}
