/** Measures the time from start to the first page, the first request for each document, and the memory used after. */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { corpusFolder, corpusParts, listDocuments } from "./support/corpus.ts";
import { marpProgram, sampleTalk } from "./support/marp.ts";
import { measureInTurns, median, report } from "./support/report.ts";
import {
  residentMegabytes,
  type Server,
  startGoPresent,
  startMs,
  startPresent,
  startServer,
  timedGet,
} from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const [STARTS, PASSES] = [9, 3];
const bareFastify = fileURLToPath(new URL("support/bare-fastify.js", import.meta.url));

const talk = sampleTalk(30);
await withTempFolder({ "talk.slide": talk.ours, "talk.md": talk.marp }, async (folder) => {
  const [ours = 0, bare = 0, marp = 0] = await measureInTurns(STARTS, [
    () => startMs(startPresent(folder, [], "/talk.slide")),
    () => startMs(startServer(() => [process.execPath, bareFastify, join(folder, "talk.md")])),
    () => startMs(startServer(() => [process.execPath, resolve(marpProgram()), "--server", folder], "/talk.md")),
  ]);
  const formatDetail = (other: number) => `${ours.toFixed(0)} ms to ${other.toFixed(0)} ms`;
  report("Start to first page, to bare Fastify", ours / bare, "×", { atMost: 2 }, formatDetail(bare));
  report("Start to first page, to Marp CLI's server", ours / marp, "×", { atMost: 0.5 }, formatDetail(marp));
});

const paths = corpusParts.flatMap((part) => listDocuments(corpusFolder(part)).map((path) => `/${part}/${path}`));
const memorySamples: number[] = [];

/**
 * Requests every document once, stops the server, and returns the total time in milliseconds. Our server must treat
 * the client as a viewer, because a presenter's request also compiles the talk's snippets.
 */
async function requestAllDocuments(server: Server): Promise<number> {
  let total = 0;
  for (const path of paths) {
    const { ms, status } = await timedGet(server.origin + path);
    if (status !== 200) throw new Error(`${path} gave ${status}`);
    total += ms;
  }
  if (readFileSync(`/proc/${server.child.pid}/cmdline`, "utf8").includes("present.js"))
    memorySamples.push(residentMegabytes(server));
  await server.stop();
  return total;
}

const [ours = 0, go = 0] = await measureInTurns(PASSES, [
  async () => requestAllDocuments(await startPresent(corpusFolder(), ["-presenter", "link"], "/-/health")),
  async () => requestAllDocuments(await startGoPresent(corpusFolder(), [], "/static/styles.css")),
]);
const detail = `${ours.toFixed(0)} ms to ${go.toFixed(0)} ms, ${paths.length} documents`;
report("First request for each document, to Go's present", ours / go, "×", { atMost: 1.5 }, detail);
report("Resident memory after that", median(memorySamples), " MB", { atMost: 150 });
