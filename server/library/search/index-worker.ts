import { parentPort, workerData } from "node:worker_threads";
import { messageOf } from "../../deck/diagnostics.ts";
import { answers } from "./answers.ts";
import { Keeper } from "./keeper.ts";
import type { FromIndex, IndexSetup, ToIndex } from "./messages.ts";

const { options, deadlineMs } = workerData as IndexSetup;
const send = (message: FromIndex) => parentPort?.postMessage(message);
const awaitingEpoch: ((epoch: number) => void)[] = [];

const keeper = new Keeper(options, deadlineMs, {
  epoch: () =>
    new Promise((resolve) => {
      awaitingEpoch.push(resolve);
      send({ kind: "which-epoch" });
    }),
  onEdition: () => send({ kind: "edition" }),
  log: (message) => send({ kind: "log", message }),
});

async function answer({ id, name, input, epoch }: ToIndex & { kind: "question" }): Promise<void> {
  const find = answers[name] as (input: unknown, keeper: Keeper, epoch: number) => Promise<unknown>;
  const outcome = await find(input, keeper, epoch).then(
    (result) => ({ result }),
    (error: unknown) => ({ failure: messageOf(error) }),
  );
  send({ kind: "answer", id, outcome });
}

parentPort?.on("message", (message: ToIndex) => {
  if (message.kind === "question") void answer(message);
  else if (message.kind === "scan") keeper.scanSoon();
  else awaitingEpoch.shift()?.(message.epoch);
});
