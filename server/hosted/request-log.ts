import { randomUUID } from "node:crypto";
import type { FastifyInstance } from "fastify";
import { sendText } from "../http/replies.ts";
import { isUpgrade, withoutQuery } from "../http/requests.ts";
import { healthPaths } from "../http/routes/health.ts";
import type { Logger } from "../util/log.ts";
import type { HostedAuthenticator } from "./auth/authenticator.ts";
import type { InFlightRequests } from "./in-flight.ts";
import type { Metrics } from "./metrics.ts";
import type { TrustedProxies } from "./proxies.ts";

/** What it takes to record who did what, be it a request or a run. */
export interface Accounting {
  authenticator: HostedAuthenticator;
  proxies: TrustedProxies;
  inFlight: InFlightRequests;
  metrics: Metrics;
  logger: Logger;
}

/** Gives each request an id, a line in the log and a place in the metrics, and counts it as in flight until it ends. */
export function logRequests(app: FastifyInstance, options: Accounting & { rootUrl: string }): void {
  const { authenticator, proxies, inFlight, metrics, logger, rootUrl } = options;
  app.addHook("onRequest", (request, reply, next) => {
    const { raw, method } = request;
    const route = request.routeOptions.url?.slice(rootUrl.length - 1) ?? "";
    if (healthPaths.includes(route)) return next();
    const proxysId = proxies.readHeader(raw, "x-request-id") ?? "";
    request.id = /^[\w.=-]{1,128}$/.test(proxysId) ? proxysId : randomUUID();
    reply.header("x-request-id", request.id);
    if (inFlight.isDraining) reply.header("connection", "close");

    // The query is left out of the log, since it may hold a code or a token.
    const path = withoutQuery(request.url).slice(0, 500);
    const user = authenticator.userOf(raw)?.name;
    const fields = { requestId: request.id, method, path, user, client: proxies.clientAddressOf(raw) };
    const startedAt = performance.now();
    const elapsedMs = () => Math.round((performance.now() - startedAt) * 10) / 10;
    if (isUpgrade(raw)) {
      raw.socket.once("close", () =>
        logger.info("socket", { ...fields, status: reply.raw.headersSent ? reply.statusCode : 101, ms: elapsedMs() }),
      );
      return inFlight.isDraining ? void sendText(reply, 503, "This server is stopping.") : next();
    }
    const end = inFlight.begin();
    reply.raw.once("close", () => {
      end();
      metrics.requests.observe({ route, status: reply.statusCode }, elapsedMs() / 1000);
      logger.info("request", { ...fields, status: reply.statusCode, ms: elapsedMs() });
    });
    next();
  });
}
