import type { FastifyInstance } from "fastify";
import { SocketSession } from "../running/socket-session.ts";
import type { Services } from "../services.ts";

/** Anyone at our own origin may connect. Each `run` is judged by itself, so that a refusal can say why. */
export function socketRoutes(app: FastifyInstance, services: Services): void {
  app.get("/socket", { websocket: true }, (socket, request) => new SocketSession(socket, request, services).serve());
}
