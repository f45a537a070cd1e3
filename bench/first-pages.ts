/** Measures the time from start to the first page, the first request for each document, and the memory used after. */
import { join, posix, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { corpusFolder, corpusParts, listDocuments } from "./support/corpus.ts";
import { marpProgram, sampleTalk } from "./support/marp.ts";
import { measureInTurns, median, report } from "./support/report.ts";
import {
  fillCodeCache,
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
/** A reader looks at a listing for this long before a click. */
const READING_MS = 1000;
const bareFastify = fileURLToPath(new URL("support/bare-fastify.js", import.meta.url));

const compareTimes = (ours: number, other: number) => `${ours.toFixed(0)} ms to ${other.toFixed(0)} ms`;

const talk = sampleTalk(30);
await withTempFolder({ "talk.slide": talk.ours, "talk.md": talk.marp }, async (folder) => {
  await fillCodeCache(folder, "/talk.slide");
  const [ours = 0, uncached = 0, bare = 0, marp = 0] = await measureInTurns(STARTS, [
    () => startMs(startPresent(folder, [], "/talk.slide")),
    () => startMs(startPresent(folder, [], "/talk.slide", { NODE_DISABLE_COMPILE_CACHE: "1" })),
    () => startMs(startServer(() => [process.execPath, bareFastify, join(folder, "talk.md")])),
    () => startMs(startServer(() => [process.execPath, resolve(marpProgram()), "--server", folder], "/talk.md")),
  ]);
  report("Start to first page, to bare Fastify", ours / bare, "×", { atMost: 1.2 }, compareTimes(ours, bare));
  report("The same with no code cache", uncached / bare, "×", undefined, compareTimes(uncached, bare));
  report("Start to first page, to Marp CLI's server", ours / marp, "×", { atMost: 0.5 }, compareTimes(ours, marp));
});

const paths = corpusParts.flatMap((part) => listDocuments(corpusFolder(part)).map((path) => `/${part}/${path}`));
const memorySamples: number[] = [];

/** Our server must treat the client as a viewer, because a presenter's request also compiles the talk's snippets. */
const startOurs = () => startPresent(corpusFolder(), ["-presenter", "link"], "/-/health");

/** Returns the total time in milliseconds. */
async function requestEach({ origin }: Server, documents: Iterable<string>): Promise<number> {
  let total = 0;
  for (const path of documents) {
    const { ms, status } = await timedGet(origin + path);
    if (status !== 200) throw new Error(`${path} gave ${status}`);
    total += ms;
  }
  return total;
}

/** Opens each page of each listing, and after a moment each document on it. Only the documents are timed. */
async function requestFromListings(server: Server): Promise<number> {
  const left = new Set(paths);
  let total = 0;
  for (const folder of new Set(paths.map((path) => `${posix.dirname(path)}/`))) {
    for (let page = 1; ; page++) {
      const { status, text } = await timedGet(`${server.origin}${folder}?page=${page}`);
      if (status !== 200) break;
      await delay(READING_MS);
      const links = Array.from(text.matchAll(/href="([^"]*)"/g), ([, url = ""]) => posix.resolve(folder, url));
      const unread = links.filter((path) => left.delete(path));
      total += await requestEach(server, unread);
    }
  }
  return total + (await requestEach(server, left));
}

async function withServer(starting: Promise<Server>, measure: (server: Server) => Promise<number>): Promise<number> {
  const server = await starting;
  return measure(server).finally(server.stop);
}

const [direct = 0, ahead = 0, go = 0] = await measureInTurns(PASSES, [
  () =>
    withServer(startOurs(), async (server) => {
      const ms = await requestEach(server, paths);
      memorySamples.push(residentMegabytes(server));
      return ms;
    }),
  () => withServer(startOurs(), requestFromListings),
  () => withServer(startGoPresent(corpusFolder(), [], "/static/styles.css"), (server) => requestEach(server, paths)),
]);
const name = `First request for each of ${paths.length} documents, to Go's present`;
report(name, direct / go, "×", { atMost: 1.5 }, compareTimes(direct, go));
report("The same, a second after its listing", ahead / go, "×", { atMost: 1.5 }, compareTimes(ahead, go));
report("Resident memory after the direct requests", median(memorySamples), " MB", { atMost: 110 });
