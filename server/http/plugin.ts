import fastifyStatic from "@fastify/static";
import fastifyWebsocket from "@fastify/websocket";
import type { FastifyInstance } from "fastify";
import { guard } from "./guard.ts";
import type { ServerOptions } from "./options.ts";
import { routes } from "./routes/index.ts";
import { type Services, startServices } from "./services.ts";

const LARGEST_MESSAGE_BYTES = 4 * 1024 * 1024;

export async function serveWith(app: FastifyInstance, services: Services): Promise<void> {
  app.addHook("onClose", () => services.close());
  if (!app.hasDecorator("websocketServer")) {
    // A client that is asleep would never answer a polite goodbye, and would hold up the server's end.
    app.addHook("preClose", async () => {
      for (const socket of app.websocketServer.clients) socket.terminate();
    });
    await app.register(fastifyWebsocket, { options: { maxPayload: LARGEST_MESSAGE_BYTES } });
  }
  if (!app.hasReplyDecorator("sendFile"))
    await app.register(fastifyStatic, { serve: false, root: services.library.root.absolute("") });
  services.hosting?.install(app, services);
  guard(app, services);
  for (const addRoutes of routes) addRoutes(app, services);
}

/** The whole server as a Fastify plugin. Its hooks and routes stay within the prefix that it is registered under. */
export async function presentPlugin(app: FastifyInstance, options: ServerOptions): Promise<void> {
  await serveWith(app, await startServices(options, app.prefix.replace(/\/?$/, "/")));
}
