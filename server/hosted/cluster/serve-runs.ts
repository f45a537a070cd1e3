import { createSandbox } from "../../sandbox/index.ts";
import type { EndEvent, SandboxOptions } from "../../sandbox/types.ts";
import { createJsonLogger } from "../../util/log.ts";
import { CLUSTER_MODE_MESSAGE } from "./cluster-mode.ts";
import { startWorker } from "./run-worker.ts";
import { Valkey } from "./valkey.ts";

export interface RunServiceOptions {
  /** The URL of Valkey or Redis. */
  redis: string;
  concurrency: number;
  /** Whether it tests each language after the start, and compiles Go's packages. */
  probes: boolean;
  sandbox: SandboxOptions;
}

/** Does the work of `present worker`: runs programs from the queue until `stop` resolves, and finishes those begun. */
export async function serveRuns(
  { redis, concurrency, probes, sandbox: given }: RunServiceOptions,
  stop: Promise<void>,
) {
  const logger = createJsonLogger();
  const options = probes ? given : { ...given, warmUpAfterSeconds: false as const };
  const sandbox = createSandbox({ ...options, hosted: true, queue: { running: concurrency }, log: logger.warn });
  try {
    const { backend, description } = await sandbox.ready;
    if (!backend) throw new Error(description);
    const valkey = new Valkey(redis, logger.warn, { usesQueue: true });
    await valkey.waitForConnection();
    if (valkey.isSharded) {
      await valkey.close();
      throw new Error(CLUSTER_MODE_MESSAGE);
    }
    const onStart = (run: string) => logger.info("run", { run });
    const onEnd = (run: string, { outcome, milliseconds: ms }: EndEvent) =>
      logger.info("run ended", { run, outcome, ms });
    const stopWorker = await startWorker({ valkey, sandbox, concurrency, onStart, onEnd });
    logger.info(`Waiting for runs, ${concurrency} at a time. ${description}`);
    if (probes) sandbox.probeLanguages((line) => logger.info(line));
    await stop;
    logger.info("draining");
    await stopWorker();
    await valkey.close();
  } finally {
    await sandbox.close();
  }
}
