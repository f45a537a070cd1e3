import { setTimeout as delay } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { EndEvent, Sandbox } from "../../sandbox/types.ts";
import { connect } from "./connection.ts";
import {
  type FromWorker,
  HEARTBEAT_MS,
  inputChannel,
  outputChannel,
  QUEUE,
  type RunJob,
  type ToWorker,
} from "./runs.ts";
import type { Valkey } from "./valkey.ts";

const CLAIM_SECONDS = 3600;
/** A worker counts as running for this long after it last registered itself. */
const PRESENCE_SECONDS = 6;

interface RunWorkerOptions {
  valkey: Valkey;
  sandbox: Sandbox;
  concurrency: number;
  onStart(id: string): void;
  onEnd(id: string, end: EndEvent): void;
}

async function runJob(
  { id = "", data }: Job<RunJob>,
  { valkey, sandbox, onStart, onEnd }: RunWorkerOptions,
): Promise<void> {
  let number = 0;
  const send = (event: FromWorker["event"]) => valkey.publish(outputChannel(id), { number: number++, event });
  // BullMQ, or a Valkey that was restored from a backup, may hand a job out twice, and it must run only once.
  if (!(await valkey.claim(`run:${id}:claim`, CLAIM_SECONDS))) return;

  const earlyMessages: ToWorker[] = [];
  let handleMessage = (message: ToWorker): void => void earlyMessages.push(message);
  const receive = (message: unknown) => handleMessage(message as ToWorker);
  let heartbeatTimer: NodeJS.Timeout | undefined;
  try {
    if (!(await valkey.subscribe(inputChannel(id), receive)) || !(await send({ kind: "beat" }))) return;
    onStart(id);
    const run = sandbox.run(data.program);
    handleMessage = (message) =>
      message.kind === "stdin" ? run.write(message.text) : message.kind === "eof" ? run.endInput() : run.kill();
    earlyMessages.forEach(handleMessage);
    // A message with no subscriber means that the server is gone. One that merely timed out may still arrive.
    const relay = async (event: FromWorker["event"]) => ((await send(event)) === 0 || !valkey.isUp) && run.kill();
    heartbeatTimer = setInterval(() => void relay({ kind: "beat" }), HEARTBEAT_MS);
    for await (const event of run) {
      await relay(event);
      if (event.kind === "end") onEnd(id, event);
    }
  } finally {
    clearInterval(heartbeatTimer);
    valkey.unsubscribe(inputChannel(id), receive);
  }
}

/** Starts taking runs from the queue. Returns a function that stops that, and waits for the active runs to end. */
export async function startWorker(workerOptions: RunWorkerOptions): Promise<() => Promise<void>> {
  const { valkey, concurrency } = workerOptions;
  const connection = connect(valkey.url, { maxRetriesPerRequest: null });
  const options = { connection, prefix: QUEUE.prefix, concurrency, maxStalledCount: 0, runRetryDelay: HEARTBEAT_MS };
  const activeJobs = new Set<Promise<void>>();
  const processJob = (job: Job<RunJob>) => {
    const done = runJob(job, workerOptions).finally(() => activeJobs.delete(done));
    activeJobs.add(done);
    return done;
  };
  const worker = new Worker<RunJob>(QUEUE.name, processJob, options).on("error", valkey.logRefusal);
  const registerPresence = (seconds = PRESENCE_SECONDS) => valkey.addExpiringMember("workers", valkey.id, seconds);
  const renewPresence = () => void registerPresence();
  const timer = setInterval(renewPresence, 2 * HEARTBEAT_MS);
  valkey.on("up", renewPresence);
  await registerPresence();

  return async () => {
    clearInterval(timer);
    valkey.off("up", renewPresence);
    await registerPresence(0);
    // BullMQ's own closing waits for Valkey, however long that is away.
    const closed = worker.close();
    do await Promise.allSettled(activeJobs);
    while (!(await Promise.race([closed.then(() => true), delay(HEARTBEAT_MS).then(() => activeJobs.size === 0)])));
    connection.disconnect();
  };
}
