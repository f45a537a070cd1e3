import type { FastifyInstance, FastifyRequest } from "fastify";
import type { ContentRoot } from "../../content/content-root.ts";
import type { GitCheckout } from "../../content/git/checkout.ts";
import type { LanguageFailure } from "../../sandbox/types.ts";
import type { Access } from "../access.ts";
import type { Executor, ReadinessProbe } from "../deployment.ts";

export const healthPaths = ["/-/health", "/-/ready"];

interface HealthRouteOptions {
  root: ContentRoot;
  checkout?: GitCheckout;
  access: Access;
  executor?: Executor;
  probe?: ReadinessProbe;
}

/**
 * Adds the routes that a load balancer asks. A server that has lost Valkey, or that cannot run some snippets, is still
 * ready, since it can serve pages.
 */
export function addHealthRoutes(app: FastifyInstance, options: HealthRouteOptions): void {
  const { root, checkout, access, executor, probe } = options;
  let noBackend: LanguageFailure[] = [];
  void executor?.ready.then(({ backend, description }) => {
    // An executor that passes its runs to workers has no back end of its own.
    if (!backend && executor.listFailures) noBackend = [{ language: "all", cause: description }];
  });
  const listFailures = ({ raw }: FastifyRequest) => {
    const failures = [...noBackend, ...(executor?.listFailures?.() ?? [])];
    if (failures.length === 0) return undefined;
    // Anyone may ask this route, and a cause can name the server's files.
    return access.allows(raw, "lead") ? failures : failures.map(({ language }) => ({ language }));
  };

  app.get("/-/health", (_, reply) => reply.header("cache-control", "no-store").send({ status: "ok" }));
  app.get("/-/ready", (request, reply) => {
    const { isDraining, fault, redis } = probe?.() ?? {};
    const hasContent = checkout?.commit !== "" && root.find("");
    const status = isDraining ? "draining" : (fault ?? (hasContent ? "ok" : "no content"));
    return reply
      .code(status === "ok" ? 200 : 503)
      .header("cache-control", "no-store")
      .send({ status, redis, cannotRun: listFailures(request) });
  });
}
