/** Runs as the first process in the namespaces that `baseline.ts` makes. Reads submissions and prints results. */
import { execFileSync } from "node:child_process";
import { text } from "node:stream/consumers";
import { startGoPresent } from "../support/servers.ts";
import { runSnippet, runSnippets, type SnippetSubmission } from "./socket.ts";

const SECONDS = 20;
const NOBODY = 65534;

if (process.pid !== 1) throw new Error("This runs strangers' code unconfined, and is only for baseline.ts to start");
const submissions: SnippetSubmission[] = JSON.parse(await text(process.stdin));

execFileSync("ip", ["link", "set", "lo", "up"]);
// Some talks delete files to make a point.
execFileSync("mount", ["-t", "tmpfs", "tmpfs", "/tmp"]);
process.chdir("/tmp");
if (process.env.DROP_ROOT) {
  process.setgroups?.([]);
  process.setgid?.(NOBODY);
  process.setuid?.(NOBODY);
}
const { PATH, GO_PRESENT } = process.env;
process.env = { PATH, GO_PRESENT, HOME: "/tmp", GOPROXY: "off" };

// A cold cache would make the first snippets time out.
execFileSync("go", ["build", "std"], { env: process.env });
const server = await startGoPresent("/tmp");
const results = await runSnippets(server.origin, submissions, SECONDS);
// A snippet that listens and ignores errors exits with 0 if another has its port, so each is run again alone.
for (const [index, submission] of submissions.entries()) {
  if (results[index]?.failure || !submission.Body.includes("Listen")) continue;
  results[index] = await runSnippet(server.origin, submission, SECONDS);
}
process.stdout.write(JSON.stringify(results), () => process.exit());
