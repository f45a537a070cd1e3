import type { FastifyInstance } from "fastify";
import type { WebSocket } from "ws";
import { SocketSession } from "../running/socket-session.ts";
import type { Services } from "../services.ts";

/** Anyone at our own origin may connect. Each `run` is judged by itself, so that a refusal can say why. */
export function socketRoutes(app: FastifyInstance, services: Services): void {
  const sockets = new Set<WebSocket>();
  // A client that is asleep would never answer a polite goodbye. The others get a moment for their last message.
  app.addHook("preClose", async () => {
    for (const socket of sockets) setTimeout(() => socket.terminate(), 500).unref();
  });
  app.get("/socket", { websocket: true }, (socket, request) => {
    sockets.add(socket.once("close", () => sockets.delete(socket)));
    return new SocketSession(socket, request, services).serve();
  });
}
