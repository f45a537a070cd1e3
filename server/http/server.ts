import fastify, { type FastifyInstance, type FastifyReply } from "fastify";
import { sendFileGone, sendText } from "./replies.ts";

/** Fastify turns off Node's limit on slow requests, and this puts one back. */
const REQUEST_TIMEOUT_MS = 120_000;

/** Creates a Fastify app that serves nothing but what `install` adds, under `rootUrl`. It is not listening yet. */
export async function createFastify(
  rootUrl: string,
  install: (scope: FastifyInstance) => Promise<void>,
): Promise<FastifyInstance> {
  const app = fastify({
    forceCloseConnections: true,
    requestTimeout: REQUEST_TIMEOUT_MS,
    frameworkErrors: (_error, _request, reply) => sendText(reply as FastifyReply, 400, "That is not a valid address."),
  });
  if (rootUrl === "/") await install(app);
  else await app.register((scope) => install(scope), { prefix: rootUrl.slice(0, -1) });
  app.setNotFoundHandler(({ url, method }, reply) => {
    if (!url.startsWith(rootUrl)) return sendText(reply, 404, `This site is under ${rootUrl}`);
    // Every path has a route for these methods, so they come here only when a file went while it was being sent.
    if (method === "GET" || method === "HEAD") return sendFileGone(reply);
    return sendText(reply.header("allow", "GET, HEAD"), 405, "Pages can only be read.");
  });
  return app;
}
