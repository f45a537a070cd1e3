/** Cached pages a second over 16 connections, beside Go's present and a bare Fastify route with the same bytes. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { corpusFolder } from "./support/corpus.ts";
import { median, report } from "./support/report.ts";
import { type Server, startGoPresent, startPresent, startServer } from "./support/servers.ts";

const ROUNDS = 3;
const pages = [
  { part: "talks", page: "/2012/concurrency.slide", timesGo: 30 },
  { part: "blog", page: "/pipelines.article", timesGo: 30 },
  { part: "blog", page: "/", timesGo: 30 },
  { part: "blog", page: "/hello-world.article" },
];
const bareFastify = fileURLToPath(new URL("support/bare-fastify.js", import.meta.url));

/** No encoding is asked for, since Go's present offers none. */
function rate({ origin }: Server, page: string, seconds = 2): number {
  const output = execFileSync("wrk", ["-t1", "-c16", `-d${seconds}s`, origin + page], { encoding: "utf8" });
  if (output.includes("Non-2xx")) throw new Error(`${origin}${page} answered with errors`);
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(output)?.[1]);
}

const scratch = mkdtempSync(join(tmpdir(), "present-bench-"));
for (const { part, page, timesGo } of pages) {
  const ours = await startPresent(corpusFolder(part), ["-play=false"], page);
  const file = join(scratch, "page");
  writeFileSync(file, await (await fetch(ours.origin + page)).text());
  const bare = await startServer(() => [process.execPath, bareFastify, file]);
  const servers = [ours, await startGoPresent(corpusFolder(part), ["-play=false"]), bare];
  for (const server of servers) rate(server, page, 1);
  const rounds = Array.from({ length: ROUNDS }, () => servers.map((server) => rate(server, page)));
  const [own = 0, go = 0, least = 0] = servers.map((_, at) =>
    Math.round(median(rounds.map((rates) => rates[at] ?? 0))),
  );
  const name = part + page;
  report(`${name}, to Go's present`, own / go, "×", timesGo ? { atLeast: timesGo } : undefined, `${own}/s to ${go}/s`);
  report(`${name}, to bare Fastify`, (100 * own) / least, "%", { atLeast: 60 }, `${own}/s to ${least}/s`);
  await Promise.all(servers.map((server) => server.stop()));
}
rmSync(scratch, { recursive: true });
