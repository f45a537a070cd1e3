/** Compares cached pages per second on 16 connections with Go's present, and with bare Fastify sending the same page. */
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

/** Returns the requests per second. It asks for no compression, since Go's present offers none. */
function measureRate({ origin }: Server, page: string, seconds = 2): number {
  const output = execFileSync("wrk", ["-t1", "-c16", `-d${seconds}s`, origin + page], { encoding: "utf8" });
  if (output.includes("Non-2xx")) throw new Error(`${origin}${page} answered with errors`);
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(output)?.[1]);
}

const tempFolder = mkdtempSync(join(tmpdir(), "present-bench-"));
for (const { part, page, timesGo } of pages) {
  const ours = await startPresent(corpusFolder(part), ["-play=false"], page);
  const file = join(tempFolder, "page");
  writeFileSync(file, await (await fetch(ours.origin + page)).text());
  const bare = await startServer(() => [process.execPath, bareFastify, file]);
  const servers = [ours, await startGoPresent(corpusFolder(part), ["-play=false"]), bare];
  for (const server of servers) measureRate(server, page, 1);
  const rounds = Array.from({ length: ROUNDS }, () => servers.map((server) => measureRate(server, page)));
  const [ourRate = 0, goRate = 0, bareRate = 0] = servers.map((_, index) =>
    Math.round(median(rounds.map((rates) => rates[index] ?? 0))),
  );
  const name = part + page;
  report(
    `${name}, to Go's present`,
    ourRate / goRate,
    "×",
    timesGo ? { atLeast: timesGo } : undefined,
    `${ourRate}/s to ${goRate}/s`,
  );
  report(`${name}, to bare Fastify`, (100 * ourRate) / bareRate, "%", { atLeast: 60 }, `${ourRate}/s to ${bareRate}/s`);
  await Promise.all(servers.map((server) => server.stop()));
}
rmSync(tempFolder, { recursive: true });
