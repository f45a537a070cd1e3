import type { FastifyInstance } from "fastify";
import type { WebSocket } from "ws";
import { SocketSession, type SocketSessionOptions } from "../running/socket-session.ts";

/** When the server stops, clients get this long to receive the last message of their runs. */
const CLOSE_GRACE_MS = 500;

/**
 * Adds the WebSocket `/socket`, over which a page runs snippets. Anyone at our own origin may connect, and each run is
 * allowed or refused by itself, so that a refusal can say why.
 */
export function addSocketRoute(app: FastifyInstance, options: SocketSessionOptions): void {
  const sockets = new Set<WebSocket>();
  app.addHook("preClose", async () => {
    for (const socket of sockets) setTimeout(() => socket.terminate(), CLOSE_GRACE_MS).unref();
  });
  app.get("/socket", { websocket: true }, (socket, request) => {
    sockets.add(socket.once("close", () => sockets.delete(socket)));
    return new SocketSession(socket, request, options).serve();
  });
}
