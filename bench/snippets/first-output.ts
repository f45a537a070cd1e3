import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { median, report } from "../support/report.ts";
import { type Server, startGoPresent, startPresent } from "../support/servers.ts";
import { runSnippet, type SnippetSubmission } from "./socket.ts";

const ROUNDS = 21;
/** A presenter does not click again at once, and a server may use the pause. */
const PAUSE_MS = 250;

export const createGoProgram = (value: number): SnippetSubmission => ({
  Body: `package main\n\nimport "fmt"\n\nfunc main() { fmt.Println(${value}) }\n`,
  Lang: "go",
  Document: "talk.slide",
  Snippet: "hello.go",
});
const cases = [
  { name: "unedited", atMost: 0.3, make: () => createGoProgram(1) },
  { name: "edited", atMost: 1.25, make: () => createGoProgram(Math.random()) },
];

export async function timeFirstOutput({ origin }: Server, submission: SnippetSubmission): Promise<number> {
  await delay(PAUSE_MS);
  const { firstOutputMs, failure } = await runSnippet(origin, submission);
  if (failure || firstOutputMs === undefined) throw new Error(`${origin} ran nothing: ${failure}`);
  return firstOutputMs;
}

/** Measures the time from a request to the first output. The servers take turns, so that load affects all equally. */
export async function measureFirstOutput(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "present-bench-"));
  writeFileSync(join(folder, "talk.slide"), "# Talk\n\n## Code\n\n.play hello.go\n");
  writeFileSync(join(folder, "hello.go"), createGoProgram(1).Body);
  const backends = ["bubblewrap", "wasm"];
  const servers = [await startGoPresent(folder)];
  for (const backend of backends) servers.push(await startPresent(folder, ["-sandbox", backend], "/talk.slide"));

  for (const { name, atMost, make } of cases) {
    // The first run only fills the caches.
    for (const server of servers) await timeFirstOutput(server, make());
    const times = servers.map((): number[] => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, server] of servers.entries()) times[index]?.push(await timeFirstOutput(server, make()));
    }
    const [theirs = 0, ...ours] = times.map(median);
    for (const [index, own] of ours.entries()) {
      const detail = `${Math.round(own)} ms to ${Math.round(theirs)} ms`;
      report(`First output, ${name}, ${backends[index]}, to Go's present`, own / theirs, "×", { atMost }, detail);
    }
  }
  await Promise.all(servers.map((server) => server.stop()));
  rmSync(folder, { recursive: true });
}
