import fastify, { type FastifyInstance, type FastifyReply } from "fastify";
import { resolveRootUrl, type ServerOptions } from "./options.ts";
import { serveWith } from "./plugin.ts";
import { sendGone, sendText } from "./replies.ts";
import { type Services, startServices } from "./services.ts";

/** Node's limits on slow requests, which Fastify turns off. */
const REQUEST_TIMEOUT_MS = 120_000;

export async function serverWith(services: Services): Promise<FastifyInstance> {
  const { rootUrl } = services;
  const app = fastify({
    forceCloseConnections: true,
    requestTimeout: REQUEST_TIMEOUT_MS,
    frameworkErrors: (_error, _request, reply) => sendText(reply as FastifyReply, 400, "That is not a valid address."),
  });
  if (rootUrl === "/") await serveWith(app, services);
  else await app.register((scope) => serveWith(scope, services), { prefix: rootUrl.slice(0, -1) });
  app.setNotFoundHandler(({ url, method }, reply) => {
    if (!url.startsWith(rootUrl)) return sendText(reply, 404, `This site is under ${rootUrl}`);
    // Every path has a route for these, so its file went between being found and being sent.
    if (method === "GET" || method === "HEAD") return sendGone(reply);
    return sendText(reply.header("allow", "GET, HEAD"), 405, "Pages can only be read.");
  });
  return app;
}

/** A Fastify app that is not listening yet. Rejects with a one-line message when an option cannot work. */
export async function createServer(options: ServerOptions = {}): Promise<FastifyInstance> {
  return serverWith(await startServices(options, resolveRootUrl(options)));
}
