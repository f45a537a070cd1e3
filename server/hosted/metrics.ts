import type { FastifyInstance } from "fastify";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { sendText } from "../http/replies.ts";
import type { HostedAuthenticator } from "./auth/authenticator.ts";

/** Holds the Prometheus metrics. Each server has a registry of its own, so that two in one process do not mix. */
export class Metrics {
  readonly registry = new Registry();
  private readonly registers = [this.registry];

  readonly requests = new Histogram({
    name: "present_request_seconds",
    help: "How long requests took, by route and status",
    labelNames: ["route", "status"],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: this.registers,
  });

  readonly runs = new Counter({
    name: "present_runs_total",
    help: "Runs that ended or were refused, by outcome",
    labelNames: ["outcome"],
    registers: this.registers,
  });

  constructor() {
    collectDefaultMetrics({ register: this.registry });
  }

  addGauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({ name, help, registers: this.registers, collect: () => gauge.set(read()) });
  }
}

/** Adds `GET /-/metrics`. It needs a token or a sign-in, even on a public site. */
export function addMetricsRoute(
  app: FastifyInstance,
  options: { metrics: Metrics; authenticator: HostedAuthenticator },
): void {
  const { registry } = options.metrics;
  app.get("/-/metrics", async ({ raw }, reply) => {
    if (!options.authenticator.userOf(raw)) {
      return sendText(reply.header("www-authenticate", "Bearer"), 401, "Send a bearer token.");
    }
    reply.type(registry.contentType).header("cache-control", "no-store");
    return registry.metrics();
  });
}
