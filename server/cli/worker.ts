import { availableParallelism } from "node:os";
import { startWorker } from "../cluster/run-worker.ts";
import { Valkey } from "../cluster/valkey.ts";
import { jsonRecorder } from "../http/log.ts";
import { createSandbox, type EndEvent } from "../sandbox/index.ts";
import { defineCommand } from "./command.ts";
import { configFlag, configured } from "./config.ts";
import { countOf, type Flags, UsageError } from "./flags.ts";
import { sandboxFlags, timeoutSeconds } from "./sandbox-flags.ts";
import { concurrencyFlag, configKeys, redisFlag } from "./serve-flags.ts";
import { signalled } from "./signals.ts";

const flags = {
  redis: redisFlag,
  concurrency: concurrencyFlag,
  sandbox: sandboxFlags.sandbox,
  languages: sandboxFlags.languages,
  "play-timeout": { ...sandboxFlags["play-timeout"], help: "How long a snippet may run (default 30s)" },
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
    const stop = signalled();
    const values = await configured(flags, given, configKeys);
    if (!values.redis || operands.length > 0) throw new UsageError("Give -redis URL, and no operand");
    const record = jsonRecorder();
    const log = (msg: string) => record({ level: "warn", msg });
    const concurrency = countOf("concurrency", values.concurrency) ?? availableParallelism();
    const sandbox = createSandbox({
      hosted: true,
      backend: values.sandbox,
      languagesFile: values.languages,
      limits: { wallSeconds: timeoutSeconds(values["play-timeout"]) },
      queue: { running: concurrency },
      log,
    });
    try {
      const { backend, description } = await sandbox.ready;
      if (!backend) throw new Error(description);
      const valkey = new Valkey(values.redis, log);
      await valkey.settle();
      const onStart = (run: string) => record({ msg: "run", run });
      const onEnd = (run: string, { outcome, milliseconds: ms }: EndEvent) =>
        record({ msg: "run ended", run, outcome, ms });
      const finish = await startWorker({ valkey, sandbox, concurrency, onStart, onEnd });
      record({ msg: `Waiting for runs, ${concurrency} at a time. ${description}` });
      await stop;
      record({ msg: "draining" });
      await finish();
      await valkey.close();
      // BullMQ may still be waiting for a Valkey that is away.
      setTimeout(() => process.exit(), 1000).unref();
    } finally {
      await sandbox.close();
    }
    return 0;
  },
});
