import type { FastifyInstance } from "fastify";
import type { Valkey } from "../../cluster/valkey.ts";
import type { Recorder } from "../log.ts";
import { sendText } from "../replies.ts";
import type { Services } from "../services.ts";
import { accountRoutes } from "./account-routes.ts";
import { admit } from "./admission.ts";
import { applyContentPolicy, authorsHeaders } from "./content-policy.ts";
import { Door } from "./door.ts";
import { Metrics } from "./metrics.ts";
import { observe } from "./observe.ts";
import type { HostedOptions } from "./options.ts";
import { Proxies } from "./proxies.ts";
import { RunLedger } from "./run-ledger.ts";
import { Sessions } from "./sessions.ts";
import { Work } from "./work.ts";

interface Place {
  rootUrl: string;
  origin?: string;
  record: Recorder;
  valkey?: Valkey;
}

/** All that a hosted server has and a laptop has not. It is loaded only when it is used. */
export class Hosting {
  readonly options: HostedOptions;
  readonly rootUrl: string;
  readonly origin: string | undefined;
  readonly record: Recorder;
  readonly valkey: Valkey | undefined;
  readonly proxies: Proxies;
  /** Only with a provider to sign in at. */
  readonly sessions: Sessions | undefined;
  readonly door: Door;
  readonly work = new Work();
  readonly metrics = new Metrics();
  readonly runs = new RunLedger(this);
  readonly authorsHeaders = authorsHeaders;

  constructor(options: HostedOptions, { rootUrl, origin, record, valkey }: Place) {
    const { oidcIssuer, sessionSecret, sessionSeconds = 12 * 3600, trustProxy = [] } = options;
    const scope = { path: rootUrl, isSecure: origin?.startsWith("https:") === true };
    this.options = options;
    this.rootUrl = rootUrl;
    this.origin = origin;
    this.record = record;
    this.valkey = valkey;
    this.proxies = new Proxies(trustProxy);
    this.sessions = oidcIssuer ? new Sessions(sessionSecret, sessionSeconds, scope, valkey) : undefined;
    this.door = new Door(options, this.proxies, this.sessions);
  }

  /** Before any other hook or route. */
  install(app: FastifyInstance, services: Services): void {
    const { metrics, valkey, sessions } = this;
    observe(app, this);
    applyContentPolicy(app, services);
    admit(app, this);
    if (sessions) accountRoutes(app, this, sessions);

    metrics.gauge("present_runs_active", "Runs that wait or run", () => this.runs.active);
    metrics.gauge("present_sockets", "Open WebSockets", () => app.websocketServer.clients.size);
    metrics.gauge("present_cache_bytes", "The size of the cached pages", () => services.library.cache.bytes);
    if (valkey) metrics.gauge("present_redis_up", "1 while Valkey or Redis is reached", () => Number(valkey.isUp));
    app.get("/-/metrics", async ({ raw }, reply) => {
      // On a public site too.
      if (!this.door.personOf(raw))
        return sendText(reply.header("www-authenticate", "Bearer"), 401, "Send a bearer token.");
      reply.type(metrics.registry.contentType).header("cache-control", "no-store");
      return metrics.registry.metrics();
    });
  }
}
