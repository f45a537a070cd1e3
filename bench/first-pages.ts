/** The time to the first page, the first request for each document, and the memory that they leave. */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { corpusFolder, corpusParts, documentsIn } from "./support/corpus.ts";
import { marpProgram, sampleTalk } from "./support/marp.ts";
import { median, report } from "./support/report.ts";
import { withFolder } from "./support/scratch.ts";
import {
  residentMegabytes,
  type Server,
  startGoPresent,
  startPresent,
  startServer,
  timedGet,
} from "./support/servers.ts";

const [STARTS, WALKS] = [9, 3];
const bareFastify = fileURLToPath(new URL("support/bare-fastify.js", import.meta.url));

/** The median of each measure, taken in turns so that a busy moment weighs on all alike. */
async function inTurns(rounds: number, measures: (() => Promise<number>)[]): Promise<number[]> {
  const results = measures.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, measure] of measures.entries()) results[index]?.push(await measure());
  return results.map(median);
}

const startMs = async (starting: Promise<Server>) => {
  const server = await starting;
  await server.stop();
  return server.startMs;
};

const talk = sampleTalk(30);
await withFolder({ "talk.slide": talk.ours, "talk.md": talk.marp }, async (folder) => {
  const [ours = 0, bare = 0, marp = 0] = await inTurns(STARTS, [
    () => startMs(startPresent(folder, [], "/talk.slide")),
    () => startMs(startServer(() => [process.execPath, bareFastify, join(folder, "talk.md")])),
    () => startMs(startServer(() => [process.execPath, resolve(marpProgram()), "--server", folder], "/talk.md")),
  ]);
  const beside = (other: number) => `${ours.toFixed(0)} ms to ${other.toFixed(0)} ms`;
  report("Start to first page, to bare Fastify", ours / bare, "×", { atMost: 2 }, beside(bare));
  report("Start to first page, to Marp CLI's server", ours / marp, "×", { atMost: 0.5 }, beside(marp));
});

const paths = corpusParts.flatMap((part) => documentsIn(corpusFolder(part)).map((path) => `/${part}/${path}`));
const memory: number[] = [];

/** As a viewer, since a presenter's visit also has the talk's snippets compiled. */
async function walk(server: Server): Promise<number> {
  let total = 0;
  for (const path of paths) {
    const { ms, status } = await timedGet(server.origin + path);
    if (status !== 200) throw new Error(`${path} gave ${status}`);
    total += ms;
  }
  if (readFileSync(`/proc/${server.child.pid}/cmdline`, "utf8").includes("present.js"))
    memory.push(residentMegabytes(server));
  await server.stop();
  return total;
}

const [ours = 0, go = 0] = await inTurns(WALKS, [
  async () => walk(await startPresent(corpusFolder(), ["-presenter", "link"], "/-/health")),
  async () => walk(await startGoPresent(corpusFolder(), [], "/static/styles.css")),
]);
const detail = `${ours.toFixed(0)} ms to ${go.toFixed(0)} ms, ${paths.length} documents`;
report("First request for each document, to Go's present", ours / go, "×", { atMost: 1.5 }, detail);
report("Resident memory after that", median(memory), " MB", { atMost: 150 });
