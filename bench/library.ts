/** A library of 10,000 documents made from the corpus: the first page, the time to index, search and memory. */
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { SearchResults } from "../server/search/results.ts";
import { distinctWords, pick, spokenWords, writeFlatLibrary, writeLibrary } from "./library/documents.ts";
import { documentsIn } from "./support/corpus.ts";
import { median, quantile, report } from "./support/report.ts";
import { residentMegabytes, type Server, startPresent } from "./support/servers.ts";

const [MANY, FEW] = [10_000, 10];
const STARTS = 5;
const QUERIES_OF_EACH_KIND = 300;
const flags = ["-play=false"];

const longWords = distinctWords.filter(({ length }) => length >= 6);
const several = (count: number) => Array.from({ length: count }, () => pick(spokenWords)).join(" ");

function withTypo(word: string): string {
  const at = pick([...word].map((_, index) => index));
  return word.slice(0, at) + pick(["", "x", `${word[at]}q`]) + word.slice(at + 1);
}

const queryKinds: Record<string, () => string> = {
  "a word": () => pick(distinctWords),
  "common words": () => pick(["the", "go", "a", "func", "the go", "of the", "to be or not to be", "it is a"]),
  "two to five words": () => several(pick([2, 3, 4, 5])),
  "a prefix": () => pick(spokenWords).slice(0, pick([1, 2, 3, 4])),
  "a typo": () => `${pick(["", several(1)])} ${withTypo(pick(longWords))}`,
};

async function find({ origin }: Server, query: string): Promise<SearchResults> {
  const response = await fetch(`${origin}/-/api/search?${new URLSearchParams({ q: query })}`);
  if (!response.ok) throw new Error(`Search for "${query}" answered with status ${response.status}`);
  return (await response.json()) as SearchResults;
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function firstPage(name: string, many: string, few: string): Promise<void> {
  const times: [number[], number[]] = [[], []];
  for (let round = 0; round < 2 * STARTS; round++) {
    const server = await startPresent(round % 2 ? few : many, flags);
    times[round % 2]?.push(server.startMs);
    await server.stop();
  }
  const [slow = 0, quick = 0] = times.map(median);
  report(
    `first page, ${name}, to ${FEW} documents`,
    slow / quick,
    "×",
    { atMost: 1.5 },
    `${slow.toFixed(0)} ms to ${quick.toFixed(0)} ms`,
  );
}

async function indexing(server: Server): Promise<void> {
  const pageTimes: number[] = [];
  const indexMs = await timed(async () => {
    while ((await find(server, "")).partial) {
      const page = `${server.origin}/team-0/blog/pipelines.article`;
      pageTimes.push(await timed(async () => (await fetch(page)).arrayBuffer()));
      await delay(200);
    }
  });
  report("time to index", indexMs / 1000, " s");
  report("a page meanwhile, median", median(pageTimes), " ms");
  const listed = /([\d,]+) documents/.exec(await (await fetch(`${server.origin}/-/documents`)).text())?.[1] ?? "0";
  report("documents in the index", Number(listed.replaceAll(",", "")), "", { atLeast: MANY });
}

async function searching(server: Server): Promise<void> {
  const times = new Map(Object.keys(queryKinds).map((kind) => [kind, [] as number[]]));
  for (let round = 0; round < QUERIES_OF_EACH_KIND; round++) {
    for (const [kind, query] of Object.entries(queryKinds))
      times.get(kind)?.push(await timed(() => find(server, query())));
  }
  const detail = (values: number[]) => `median ${median(values).toFixed(1)} ms of ${values.length}`;
  for (const [kind, values] of times)
    report(`search for ${kind}, p99`, quantile(values, 0.99), " ms", undefined, detail(values));
  const all = [...times.values()].flat();
  report("search, p99", quantile(all, 0.99), " ms", { atMost: 50 }, detail(all));
}

async function following(server: Server, folder: string): Promise<void> {
  appendFileSync(join(folder, documentsIn(folder).at(-1) ?? ""), "\nzyzzyvazyzzyva\n");
  const ms = await timed(async () => {
    while ((await find(server, "zyzzyvazyzzyva")).total === 0) await delay(100);
  });
  report("an edit is found after", ms / 1000, " s");
}

// Each server that is started adds a listener.
process.setMaxListeners(0);
const scratch = mkdtempSync(join(tmpdir(), "present-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true }));
const at = (name: string) => join(scratch, name);
writeLibrary(at("many"), MANY);
writeLibrary(at("few"), FEW);
writeFlatLibrary(at("many-flat"), MANY);
writeFlatLibrary(at("few-flat"), FEW);

await firstPage("in many folders", at("many"), at("few"));
await firstPage("all in one folder", at("many-flat"), at("few-flat"));
const server = await startPresent(at("many"), flags);
await indexing(server);
await searching(server);
await following(server, at("many"));
const peak = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, "utf8"))?.[1]) / 1024;
report(
  "resident memory, at its peak",
  peak,
  " MB",
  { atMost: 1000 },
  `${residentMegabytes(server).toFixed(0)} MB at the end`,
);
await server.stop();
