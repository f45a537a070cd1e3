/** Measures the first page, indexing, a restart, changes, search, missing pages and memory for a library of 10,000 documents made from the corpus. */
import { cpSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { distinctWords, pick, wordOccurrences, writeFlatLibrary, writeLibrary } from "./library/documents.ts";
import { measureChanges, measureMs, search, timeIndexing, waitUntilStored } from "./library/indexing.ts";
import { RELEASED_COMMIT, releasedProgram } from "./support/release.ts";
import { median, quantile, report } from "./support/report.ts";
import { residentMegabytes, type Server, startPresent, startServer, timedGet } from "./support/servers.ts";

const [MANY, FEW] = [10_000, 10];
const STARTS = 5;
const MISSING_PAGES = 20;
const QUERIES_OF_EACH_KIND = 300;
const flags = ["-play=false"];

const longWords = distinctWords.filter(({ length }) => length >= 6);
const pickWords = (count: number) => Array.from({ length: count }, () => pick(wordOccurrences)).join(" ");

function withTypo(word: string): string {
  const position = pick([...word].map((_, index) => index));
  return word.slice(0, position) + pick(["", "x", `${word[position]}q`]) + word.slice(position + 1);
}

const queryKinds: Record<string, () => string> = {
  "a word": () => pick(distinctWords),
  "common words": () => pick(["the", "go", "a", "func", "the go", "of the", "to be or not to be", "it is a"]),
  "two to five words": () => pickWords(pick([2, 3, 4, 5])),
  "a prefix": () => pick(wordOccurrences).slice(0, pick([1, 2, 3, 4])),
  "a typo": () => `${pick(["", pickWords(1)])} ${withTypo(pick(longWords))}`,
};

async function measureFirstPage(name: string, many: string, few: string): Promise<void> {
  const times: [number[], number[]] = [[], []];
  for (let round = 0; round < 2 * STARTS; round++) {
    const server = await startPresent(round % 2 ? few : many, flags);
    times[round % 2]?.push(server.startMs);
    await server.stop();
  }
  const [manyMs = 0, fewMs = 0] = times.map(median);
  report(
    `first page, ${name}, to ${FEW} documents`,
    manyMs / fewMs,
    "×",
    { atMost: 1.5 },
    `${manyMs.toFixed(0)} ms to ${fewMs.toFixed(0)} ms`,
  );
}

async function timeRelease(folder: string): Promise<number> {
  const program = releasedProgram();
  const server = await startServer((port) => [
    process.execPath,
    program,
    "-http",
    `127.0.0.1:${port}`,
    ...flags,
    folder,
  ]);
  const { ms } = await timeIndexing(server, MANY);
  await server.stop();
  return ms;
}

const compareTimes = (ms: number, otherMs: number) => `${(ms / 1000).toFixed(1)} s to ${(otherMs / 1000).toFixed(1)} s`;

/** This counts from the start of the process, and so does `firstMs`. */
async function measureRestart(name: string, folder: string, firstMs: number, budget?: { atMost: number }) {
  const server = await startPresent(folder, flags);
  const ms = server.startMs + (await timeIndexing(server, MANY)).ms;
  await server.stop();
  report(`${name}, to the first indexing`, ms / firstMs, "×", budget, compareTimes(ms, firstMs));
}

async function measureSearch(server: Server): Promise<void> {
  const times = new Map(Object.keys(queryKinds).map((kind) => [kind, [] as number[]]));
  for (let round = 0; round < QUERIES_OF_EACH_KIND; round++) {
    for (const [kind, query] of Object.entries(queryKinds))
      times.get(kind)?.push(await measureMs(() => search(server, query())));
  }
  const detail = (values: number[]) => `median ${median(values).toFixed(1)} ms of ${values.length}`;
  for (const [kind, values] of times)
    report(`search for ${kind}, p99`, quantile(values, 0.99), " ms", undefined, detail(values));
  const all = [...times.values()].flat();
  report("search, p99", quantile(all, 0.99), " ms", { atMost: 50 }, detail(all));
}

/** Asks for missing pages from a cold start, and sees how long those take and how long they hold up other requests. */
async function measureMissingPages(folder: string): Promise<void> {
  const server = await startPresent(folder, flags, "/-/health");
  const otherTimes: number[] = [];
  let isDone = false;
  const askingForOthers = (async () => {
    for (; !isDone; await delay(10)) otherTimes.push((await timedGet(`${server.origin}/-/health`)).ms);
  })();
  const getMissing = () => timedGet(`${server.origin}/pipelins.article`);
  const startedAt = performance.now();
  const first = await getMissing();
  while (!(await getMissing()).text.includes("pipelines.article")) await delay(200);
  const suggestsAfterMs = performance.now() - startedAt;
  const laterTimes: number[] = [];
  for (let round = 0; round < MISSING_PAGES; round++, await delay(100)) laterTimes.push((await getMissing()).ms);
  isDone = true;
  await askingForOthers;
  await server.stop();
  report("the first missing page", first.ms, " ms");
  report("missing pages have suggestions after", suggestsAfterMs / 1000, " s");
  report("a later missing page, median", median(laterTimes), " ms");
  report("another request meanwhile, at worst", Math.max(...otherTimes), " ms");
}

// Each server that is started adds a listener.
process.setMaxListeners(0);
const tempFolder = mkdtempSync(join(tmpdir(), "present-bench-"));
process.once("exit", () => rmSync(tempFolder, { recursive: true }));
// The servers must not find the index of an earlier run, or leave theirs behind.
process.env.XDG_CACHE_HOME = join(tempFolder, "cache");
const inTempFolder = (name: string) => join(tempFolder, name);
writeLibrary(inTempFolder("many"), MANY);
writeLibrary(inTempFolder("few"), FEW);
writeFlatLibrary(inTempFolder("many-flat"), MANY);
writeFlatLibrary(inTempFolder("few-flat"), FEW);

await measureFirstPage("in many folders", inTempFolder("many"), inTempFolder("few"));
await measureFirstPage("all in one folder", inTempFolder("many-flat"), inTempFolder("few-flat"));
await measureMissingPages(inTempFolder("many"));

const library = inTempFolder("many");
const releaseMs = await timeRelease(library);
rmSync(inTempFolder("cache/present/index"), { recursive: true, force: true });
const server = await startPresent(library, flags);
const { ms, pageMs } = await timeIndexing(server, MANY);
report(
  `indexing, to the release ${RELEASED_COMMIT}`,
  ms / releaseMs,
  "×",
  { atMost: 0.33 },
  compareTimes(ms, releaseMs),
);
report("a page meanwhile, median", pageMs, " ms");
await waitUntilStored(inTempFolder("cache"));
await measureSearch(server);
await measureChanges(server, library);
const memoryAtEnd = `${residentMegabytes(server).toFixed(0)} MB at the end`;
report("resident memory, at its peak", residentMegabytes(server, "peak"), " MB", { atMost: 300 }, memoryAtEnd);
await server.stop();

await measureRestart("a restart until search is complete", library, server.startMs + ms, { atMost: 0.15 });
renameSync(library, inTempFolder("old"));
cpSync(inTempFolder("old"), library, { recursive: true });
await measureRestart("the same in a fresh checkout", library, server.startMs + ms);
