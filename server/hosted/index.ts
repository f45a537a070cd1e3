import fastifyPlugin from "fastify-plugin";
import type { Deployment } from "../http/deployment.ts";
import { adviseOnRobots } from "../render/site/robots.ts";
import type { Logger } from "../util/log.ts";
import { addAccountRoutes } from "./auth/account-routes.ts";
import { HostedAuthenticator } from "./auth/authenticator.ts";
import { GuessLimiter } from "./auth/guess-limiter.ts";
import { addOidcRoutes, offerProviderSignIn } from "./auth/oidc-routes.ts";
import { requireSignIn } from "./auth/require-sign-in.ts";
import { Sessions } from "./auth/sessions.ts";
import { addTokenRoutes, sendSecretForm } from "./auth/token-routes.ts";
import { listSignInTokens } from "./auth/tokens.ts";
import { DirectoryRelay } from "./cluster/directory-relay.ts";
import { RoomRelay } from "./cluster/room-relay.ts";
import { ValkeyRecordStore } from "./cluster/valkey-record-store.ts";
import { applyContentPolicy, authorContentHeaders } from "./content-policy.ts";
import { InFlightRequests } from "./in-flight.ts";
import { createHostedInvitations } from "./invitations.ts";
import { addMetricsRoute, Metrics } from "./metrics.ts";
import type { HostedOptions } from "./options.ts";
import { TrustedProxies } from "./proxies.ts";
import { logRequests } from "./request-log.ts";
import { UserRunLimiter } from "./run-limiter.ts";

/** What hosting needs from the rest of the server. */
export interface HostedSite {
  /** The URL of the content root, with a slash at its end. */
  rootUrl: string;
  /** The scheme and host of `-url`. */
  origin?: string;
  logger: Logger;
  runsCode: boolean;
  cacheBytes(): number;
}

const DEFAULT_SESSION_SECONDS = 12 * 3600;

/** Creates the deployment of a hosted server: sign-in, limits on runs, logs, metrics, and sharing through Valkey. */
export async function createHostedDeployment(options: HostedOptions, site: HostedSite): Promise<Deployment> {
  const { rootUrl, origin, logger, runsCode: usesQueue } = site;
  const { redis, oidcIssuer, sessionSecret: secret, sessionSeconds: seconds = DEFAULT_SESSION_SECONDS } = options;
  const proxies = new TrustedProxies(options.trustProxy ?? []);
  const valkey = redis
    ? new (await import("./cluster/valkey.ts")).Valkey(redis, logger.warn, { usesQueue })
    : undefined;
  const scope = { path: rootUrl, isSecure: origin?.startsWith("https:") === true };
  const [tokens, isPublic] = [listSignInTokens(options), options.auth === "public"];
  const sessions =
    oidcIssuer || tokens.length > 0 ? new Sessions({ secret, tokens, seconds, scope, valkey }) : undefined;
  const authenticator = new HostedAuthenticator(options, proxies, sessions);
  const [inFlight, metrics] = [new InFlightRequests(), new Metrics()];
  const accounting = { authenticator, proxies, inFlight, metrics, logger };
  const runLimiter = new UserRunLimiter({ ...accounting, valkey, runsPerMinute: options.runsPerMinute });
  const robotsAdvice = isPublic && origin && adviseOnRobots(origin + rootUrl.slice(0, -1));
  if (robotsAdvice) logger.info(robotsAdvice);
  await valkey?.waitForConnection();

  const plugin = fastifyPlugin(async (app) => {
    logRequests(app, { ...accounting, rootUrl });
    applyContentPolicy(app, { rootUrl, origin });
    requireSignIn(app, { rootUrl, authenticator, sessions });
    if (sessions) {
      const account = { rootUrl, authenticator, sessions, logger };
      if (oidcIssuer) addOidcRoutes(app, { ...account, origin, oidc: options });
      else addTokenRoutes(app, { ...account, tokens, guesses: new GuessLimiter(proxies, valkey) });
      addAccountRoutes(app, account);
    }
    addMetricsRoute(app, { metrics, authenticator });
    metrics.addGauge("present_runs_active", "Runs that wait or run", () => runLimiter.activeRuns);
    metrics.addGauge("present_sockets", "Open WebSockets", () => app.websocketServer.clients.size);
    metrics.addGauge("present_cache_bytes", "The size of the cached pages", site.cacheBytes);
    if (valkey) metrics.addGauge("present_redis_up", "1 while Valkey or Redis is reached", () => Number(valkey.isUp));
  });

  return {
    plugin,
    authenticator,
    offerSignIn(reply) {
      if (!sessions || authenticator.userOf(reply.request.raw)) return false;
      if (oidcIssuer) offerProviderSignIn(reply, rootUrl);
      else sendSecretForm(reply, 403, rootUrl);
      return true;
    },
    invitations: createHostedInvitations({ rootUrl, origin, authenticator, isPublic }),
    runLimiter,
    authorContentHeaders,
    relays: valkey && {
      relayRoom: (room, name) => new RoomRelay(room, name, valkey),
      relayDirectory: (directory) => new DirectoryRelay(directory, valkey),
    },
    openRecordStore: valkey && ((room, holder) => new ValkeyRecordStore(room, holder, valkey)),
    createExecutor: valkey && (async () => new (await import("./cluster/queued-sandbox.ts")).QueuedSandbox(valkey)),
    probeReadiness: () => ({
      isDraining: inFlight.isDraining,
      fault: valkey?.isSharded ? "redis is in cluster mode" : undefined,
      redis: valkey && (valkey.isUp ? "up" : "down"),
    }),
    drain(maxSeconds) {
      logger.info("draining");
      return inFlight.drain(maxSeconds);
    },
    close: async () => valkey?.close(),
  };
}
