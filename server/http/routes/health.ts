import type { FastifyInstance } from "fastify";
import type { ContentRoot } from "../../content/content-root.ts";
import type { ReadinessProbe } from "../deployment.ts";

export const healthPaths = ["/-/health", "/-/ready"];

/** Adds the routes that a load balancer asks. A server that has lost Valkey is still ready, since it can serve pages. */
export function addHealthRoutes(
  app: FastifyInstance,
  { root, probe }: { root: ContentRoot; probe?: ReadinessProbe },
): void {
  app.get("/-/health", (_, reply) => reply.header("cache-control", "no-store").send({ status: "ok" }));
  app.get("/-/ready", (_, reply) => {
    const { isDraining, redis } = probe?.() ?? {};
    const status = isDraining ? "draining" : root.find("") ? "ok" : "no content";
    return reply
      .code(status === "ok" ? 200 : 503)
      .header("cache-control", "no-store")
      .send({ status, redis });
  });
}
