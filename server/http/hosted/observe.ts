import { randomUUID } from "node:crypto";
import type { FastifyInstance } from "fastify";
import { isUpgrade } from "../access.ts";
import { sendText, withoutQuery } from "../replies.ts";
import { healthPaths } from "../routes/health.ts";
import type { Hosting } from "./hosting.ts";

/** Gives each request an id, a line in the log and a place in the metrics, and counts it as work until it ends. */
export function observe(app: FastifyInstance, hosting: Hosting): void {
  const { door, proxies, metrics, work, record, rootUrl } = hosting;
  app.addHook("onRequest", (request, reply, next) => {
    const { raw, method } = request;
    const route = request.routeOptions.url?.slice(rootUrl.length - 1) ?? "";
    if (healthPaths.includes(route)) return next();
    const given = proxies.header(raw, "x-request-id") ?? "";
    request.id = /^[\w.=-]{1,128}$/.test(given) ? given : randomUUID();
    reply.header("x-request-id", request.id);
    if (work.isDraining) reply.header("connection", "close");

    // Without its query, which may hold a code or a token.
    const path = withoutQuery(request.url).slice(0, 500);
    const facts = {
      requestId: request.id,
      method,
      path,
      user: door.personOf(raw)?.name,
      client: proxies.clientOf(raw),
    };
    const started = performance.now();
    const elapsed = () => Math.round((performance.now() - started) * 10) / 10;
    if (isUpgrade(raw)) {
      raw.socket.once("close", () =>
        record({ msg: "socket", ...facts, status: reply.raw.headersSent ? reply.statusCode : 101, ms: elapsed() }),
      );
      return work.isDraining ? void sendText(reply, 503, "This server is stopping.") : next();
    }
    const done = work.begin();
    reply.raw.once("close", () => {
      done();
      metrics.requests.observe({ route, status: reply.statusCode }, elapsed() / 1000);
      record({ msg: "request", ...facts, status: reply.statusCode, ms: elapsed() });
    });
    next();
  });
}
