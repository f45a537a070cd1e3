/** Measures the first page, indexing, search, missing pages and memory for a library of 10,000 documents made from the corpus. */
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { SearchResults } from "../server/search/results.ts";
import { distinctWords, pick, wordOccurrences, writeFlatLibrary, writeLibrary } from "./library/documents.ts";
import { listDocuments } from "./support/corpus.ts";
import { median, quantile, report } from "./support/report.ts";
import { residentMegabytes, type Server, startPresent, timedGet } from "./support/servers.ts";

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

async function search({ origin }: Server, query: string): Promise<SearchResults> {
  const response = await fetch(`${origin}/-/api/search?${new URLSearchParams({ q: query })}`);
  if (!response.ok) throw new Error(`Search for "${query}" answered with status ${response.status}`);
  return (await response.json()) as SearchResults;
}

async function measureMs(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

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

async function measureIndexing(server: Server): Promise<void> {
  const pageTimes: number[] = [];
  const indexMs = await measureMs(async () => {
    while ((await search(server, "")).partial) {
      const page = `${server.origin}/team-0/blog/pipelines.article`;
      pageTimes.push(await measureMs(async () => (await fetch(page)).arrayBuffer()));
      await delay(200);
    }
  });
  report("time to index", indexMs / 1000, " s");
  report("a page meanwhile, median", median(pageTimes), " ms");
  const listed = /([\d,]+) documents/.exec(await (await fetch(`${server.origin}/-/documents`)).text())?.[1] ?? "0";
  report("documents in the index", Number(listed.replaceAll(",", "")), "", { atLeast: MANY });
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

async function measureReindexing(server: Server, folder: string): Promise<void> {
  appendFileSync(join(folder, listDocuments(folder).at(-1) ?? ""), "\nzyzzyvazyzzyva\n");
  const ms = await measureMs(async () => {
    while ((await search(server, "zyzzyvazyzzyva")).total === 0) await delay(100);
  });
  report("an edit is found after", ms / 1000, " s");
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
const inTempFolder = (name: string) => join(tempFolder, name);
writeLibrary(inTempFolder("many"), MANY);
writeLibrary(inTempFolder("few"), FEW);
writeFlatLibrary(inTempFolder("many-flat"), MANY);
writeFlatLibrary(inTempFolder("few-flat"), FEW);

await measureFirstPage("in many folders", inTempFolder("many"), inTempFolder("few"));
await measureFirstPage("all in one folder", inTempFolder("many-flat"), inTempFolder("few-flat"));
await measureMissingPages(inTempFolder("many"));
const server = await startPresent(inTempFolder("many"), flags);
await measureIndexing(server);
await measureSearch(server);
await measureReindexing(server, inTempFolder("many"));
const peak = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, "utf8"))?.[1]) / 1024;
report(
  "resident memory, at its peak",
  peak,
  " MB",
  { atMost: 1000 },
  `${residentMegabytes(server).toFixed(0)} MB at the end`,
);
await server.stop();
