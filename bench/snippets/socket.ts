import { on, once } from "node:events";
import { WebSocket } from "ws";
import type { RunRequest, RunServerMessage } from "../../server/protocol/run.ts";

export type Submission = Pick<RunRequest, "Body" | "Lang" | "Document" | "Snippet">;

export interface Result {
  /** From the request to the first standard output. */
  firstOutputMs?: number;
  /** Why the program did not exit with 0. */
  failure?: string;
}

/** Most snippets that take long are asleep, and this many never wait in the queue. */
const AT_ONCE = 4;

/** The same client for both servers. Connecting is not timed, since a page does that once. */
export async function runOver(origin: string, submission: Submission, seconds = 120): Promise<Result> {
  const socket = new WebSocket(`${origin.replace("http", "ws")}/socket`, { origin });
  await once(socket, "open");
  const result: Result = {};
  const signal = AbortSignal.timeout(1000 * seconds);
  let errors = "";
  const began = performance.now();
  socket.send(JSON.stringify({ Id: "1", Kind: "run", ...submission }));
  try {
    for await (const [data] of on(socket, "message", { signal })) {
      const message: RunServerMessage = JSON.parse(String(data));
      if (message.Kind === "stdout") result.firstOutputMs ??= performance.now() - began;
      if (message.Kind === "stderr") errors += message.Body;
      if (message.Kind !== "end") continue;
      if (message.Body) result.failure = [message.Body, errors.trim().split("\n", 1)[0]].filter(Boolean).join(": ");
      break;
    }
  } catch (error) {
    if (!signal.aborted) throw error;
    result.failure = `still running after ${seconds} s`;
    socket.send(JSON.stringify({ Id: "1", Kind: "kill" }));
  }
  socket.close();
  return result;
}

export async function runAllOver(origin: string, submissions: Submission[], seconds: number): Promise<Result[]> {
  const results: Result[] = [];
  const queue = submissions.entries();
  const worker = async () => {
    for (const [index, submission] of queue) results[index] = await runOver(origin, submission, seconds);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  return results;
}
