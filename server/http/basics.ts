import fastifyStatic from "@fastify/static";
import fastifyWebsocket from "@fastify/websocket";
import type { FastifyError, FastifyInstance } from "fastify";
import { PageError } from "../pages/page-error.ts";
import type { PageStore } from "../pages/page-store.ts";
import type { Logger } from "../util/log.ts";
import { sendErrorPage, sendFileGone, sendText } from "./replies.ts";
import { withoutQuery } from "./requests.ts";
import { limitStall } from "./stalled-downloads.ts";

const MAX_MESSAGE_BYTES = 4 * 1024 * 1024;

/** Sets up what every route relies on: WebSockets, sending files, `nosniff`, a limit on stalls, and error pages. */
export async function installBasics(app: FastifyInstance, { pages, logger }: { pages: PageStore; logger: Logger }) {
  // An app that uses the server as a plugin may have registered these two already.
  if (!app.hasDecorator("websocketServer")) {
    // A client that is asleep would never answer a closing handshake, and would keep the server from stopping.
    app.addHook("preClose", async () => {
      for (const socket of app.websocketServer.clients) socket.terminate();
    });
    await app.register(fastifyWebsocket, { options: { maxPayload: MAX_MESSAGE_BYTES } });
  }
  if (!app.hasReplyDecorator("sendFile")) await app.register(fastifyStatic, { serve: false, root: pages.root.folder });

  app.addHook("onRequest", (_request, reply, next) => {
    reply.header("x-content-type-options", "nosniff");
    limitStall(reply.raw);
    next();
  });
  app.setErrorHandler((error: FastifyError, request, reply) => {
    if (error instanceof PageError) {
      return sendErrorPage(reply, pages, 500, { title: "This page cannot be shown", message: error.message });
    }
    // ENOENT with `Last-Modified` already set means that a file vanished just as it was being sent.
    if (error.code === "ENOENT" && reply.hasHeader("last-modified")) return sendFileGone(reply);
    if (error.statusCode && error.statusCode < 500) return sendText(reply, error.statusCode, error.message);
    logger.warn(`${request.method} ${withoutQuery(request.url)}: ${error.message}`, { requestId: request.id });
    return sendText(reply, 500, "Something went wrong. The server's log says what.");
  });
}
