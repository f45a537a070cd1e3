import fastify, { type FastifyInstance, type FastifyReply } from "fastify";
import type { ServerOptions } from "./options.ts";
import { serveWith } from "./plugin.ts";
import { sendText } from "./replies.ts";
import { type Services, startServices } from "./services.ts";

export async function serverWith(services: Services): Promise<FastifyInstance> {
  const app = fastify({
    forceCloseConnections: true,
    frameworkErrors: (_error, _request, reply) => sendText(reply as FastifyReply, 400, "That is not a valid address."),
  });
  await serveWith(app, services);
  app.setNotFoundHandler((_, reply) => sendText(reply.header("allow", "GET, HEAD"), 405, "Pages can only be read."));
  return app;
}

/** A Fastify app that is not listening yet. Rejects with a one-line message when an option cannot work. */
export async function createServer(options: ServerOptions = {}): Promise<FastifyInstance> {
  return serverWith(await startServices(options, "/"));
}
