import { setTimeout as delay } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { EndEvent, Sandbox } from "../../sandbox/types.ts";
import { connect } from "./connection.ts";
import { BEAT_MS, type FromWorker, fromWorker, QUEUE, type RunJob, type ToWorker, toWorker } from "./runs.ts";
import type { Valkey } from "./valkey.ts";

const CLAIM_SECONDS = 3600;
/** How long a worker counts as there after it last said so. */
const PRESENCE_SECONDS = 6;

interface Working {
  valkey: Valkey;
  sandbox: Sandbox;
  concurrency: number;
  onStart(id: string): void;
  onEnd(id: string, end: EndEvent): void;
}

async function carryOut({ id = "", data }: Job<RunJob>, { valkey, sandbox, onStart, onEnd }: Working): Promise<void> {
  let number = 0;
  const send = (event: FromWorker["event"]) => valkey.publish(fromWorker(id), { number: number++, event });
  // Whatever BullMQ or a restored Valkey hands out again, it is not run again.
  if (!(await valkey.claim(`run:${id}:claim`, CLAIM_SECONDS))) return;

  const early: ToWorker[] = [];
  let obey = (message: ToWorker): void => void early.push(message);
  const hear = (message: unknown) => obey(message as ToWorker);
  let beat: NodeJS.Timeout | undefined;
  try {
    if (!(await valkey.subscribe(toWorker(id), hear)) || !(await send({ kind: "beat" }))) return;
    onStart(id);
    const run = sandbox.run(data.program);
    obey = (message) =>
      message.kind === "stdin" ? run.write(message.text) : message.kind === "eof" ? run.endInput() : run.kill();
    early.forEach(obey);
    // When nobody hears, the server is gone. One that is only slow to be heard may still arrive.
    const relay = async (event: FromWorker["event"]) => ((await send(event)) === 0 || !valkey.isUp) && run.kill();
    beat = setInterval(() => void relay({ kind: "beat" }), BEAT_MS);
    for await (const event of run) {
      await relay(event);
      if (event.kind === "end") onEnd(id, event);
    }
  } finally {
    clearInterval(beat);
    valkey.unsubscribe(toWorker(id), hear);
  }
}

/** Takes runs from the queue. What it gives stops that, once the runs in hand have ended. */
export async function startWorker(working: Working): Promise<() => Promise<void>> {
  const { valkey, concurrency } = working;
  const connection = connect(valkey.url, { maxRetriesPerRequest: null });
  const options = { connection, prefix: QUEUE.prefix, concurrency, maxStalledCount: 0, runRetryDelay: BEAT_MS };
  const inHand = new Set<Promise<void>>();
  const take = (job: Job<RunJob>) => {
    const done = carryOut(job, working).finally(() => inHand.delete(done));
    inHand.add(done);
    return done;
  };
  const worker = new Worker<RunJob>(QUEUE.name, take, options).on("error", () => {});
  const sayHere = (seconds = PRESENCE_SECONDS) => valkey.remember("workers", valkey.id, seconds);
  const greet = () => void sayHere();
  const timer = setInterval(greet, 2 * BEAT_MS);
  valkey.on("up", greet);
  await sayHere();

  return async () => {
    clearInterval(timer);
    valkey.off("up", greet);
    await sayHere(0);
    // BullMQ's own closing waits for Valkey, however long that is away.
    const closed = worker.close();
    do await Promise.allSettled(inHand);
    while (!(await Promise.race([closed.then(() => true), delay(BEAT_MS).then(() => inHand.size === 0)])));
    connection.disconnect();
  };
}
