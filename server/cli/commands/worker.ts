import { availableParallelism } from "node:os";
import { serveRuns } from "../../hosted/cluster/serve-runs.ts";
import { defineCommand } from "../command.ts";
import { applyConfig, configFlag } from "../flags/config.ts";
import { type Flags, parseCount, UsageError } from "../flags/parse.ts";
import { sandboxFlags, toSandboxOptions } from "../flags/sandbox.ts";
import { concurrencyFlag, configKeys, redisFlag, serveFlags } from "../flags/serve.ts";
import { waitForStopSignal } from "../signals.ts";

const flags = {
  redis: redisFlag,
  concurrency: concurrencyFlag,
  sandbox: sandboxFlags.sandbox,
  languages: sandboxFlags.languages,
  "play-timeout": { ...sandboxFlags["play-timeout"], help: "How long a snippet may run (default 30s)" },
  probe: serveFlags.probe,
  config: configFlag,
} as const satisfies Flags;

export default defineCommand({
  usage: "worker [flags] -redis URL",
  about: [
    "Runs snippets in the sandbox for the hosted servers that share this Valkey or Redis.",
    "Each flag can also come from -config, or from a variable such as PRESENT_REDIS.",
  ].join("\n"),
  flags,
  async run(given, operands) {
    const stop = waitForStopSignal();
    const values = await applyConfig(flags, given, configKeys);
    if (!values.redis || operands.length > 0) throw new UsageError("Give -redis URL, and no operand");
    const concurrency = parseCount("concurrency", values.concurrency) ?? availableParallelism();
    const { backend, languagesFile, limits } = toSandboxOptions(values);
    const probes = values.probe !== false;
    await serveRuns({ redis: values.redis, concurrency, probes, sandbox: { backend, languagesFile, limits } }, stop);
    // BullMQ may still be waiting for a Valkey that is away, and would keep the process alive.
    setTimeout(() => process.exit(), 1000).unref();
    return 0;
  },
});
