import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";

/** Each server has a registry of its own. */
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

  gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({ name, help, registers: this.registers, collect: () => gauge.set(read()) });
  }
}
