import type { FastifyInstance } from "fastify";
import type { Services } from "../services.ts";

export const healthPaths = ["/-/health", "/-/ready"];

/** A server without Valkey is still ready, since it can serve pages. */
export function healthRoutes(app: FastifyInstance, { library, hosting }: Services): void {
  app.get("/-/health", (_, reply) => reply.header("cache-control", "no-store").send({ status: "ok" }));
  app.get("/-/ready", (_, reply) => {
    const status = hosting?.work.isDraining ? "draining" : library.root.find("") ? "ok" : "no content";
    const redis = hosting?.valkey && (hosting.valkey.isUp ? "up" : "down");
    return reply
      .code(status === "ok" ? 200 : 503)
      .header("cache-control", "no-store")
      .send({ status, redis });
  });
}
