import { on, once } from "node:events";
import { WebSocket } from "ws";
import type { RunRequest, RunServerMessage } from "../../server/protocol/run.ts";

export type SnippetSubmission = Pick<RunRequest, "Body" | "Lang" | "Document" | "Snippet">;

export interface SnippetResult {
  /** This is the time from the request to the first standard output. */
  firstOutputMs?: number;
  /** Says why the program did not exit with 0. */
  failure?: string;
}

/** Slow snippets mostly sleep, so several run at once. This many never have to wait in the server's queue. */
const CONCURRENCY = 4;

/** Runs a snippet over `/socket`, on our server or Go's. Connecting is not timed, since a page does that once. */
export async function runSnippet(origin: string, submission: SnippetSubmission, seconds = 120): Promise<SnippetResult> {
  const socket = new WebSocket(`${origin.replace("http", "ws")}/socket`, { origin });
  await once(socket, "open");
  const result: SnippetResult = {};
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

export async function runSnippets(
  origin: string,
  submissions: SnippetSubmission[],
  seconds: number,
): Promise<SnippetResult[]> {
  const results: SnippetResult[] = [];
  const queue = submissions.entries();
  const worker = async () => {
    for (const [index, submission] of queue) results[index] = await runSnippet(origin, submission, seconds);
  };
  await Promise.all(Array.from({ length: CONCURRENCY }, worker));
  return results;
}
