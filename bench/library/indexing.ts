import { appendFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { SearchResults } from "../../server/search/results.ts";
import { listDocuments } from "../support/corpus.ts";
import { median, report } from "../support/report.ts";
import { type Server, timedGet } from "../support/servers.ts";
import { waitUntil } from "../support/waiting.ts";

/** By then the threads that parse have stopped, so a change also has to wait for one to start. */
const IDLE_MS = 6000;
const polling = { intervalMs: 20, limitMs: 120_000 };

export async function search({ origin }: Server, query: string): Promise<SearchResults> {
  const response = await fetch(`${origin}/-/api/search?${new URLSearchParams({ q: query })}`);
  if (!response.ok) throw new Error(`Search for "${query}" answered with status ${response.status}`);
  return (await response.json()) as SearchResults;
}

export async function measureMs(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Times a new server from its first search until search is complete. Throws if the index then lacks documents. */
export async function timeIndexing(server: Server, count: number): Promise<{ ms: number; pageMs: number }> {
  const pageTimes: number[] = [];
  const ms = await measureMs(async () => {
    while ((await search(server, "")).partial) {
      pageTimes.push((await timedGet(`${server.origin}/team-0/blog/pipelines.article`)).ms);
      await delay(200);
    }
  });
  const listed = /([\d,]+) documents/.exec((await timedGet(`${server.origin}/-/documents`)).text)?.[1] ?? "0";
  if (Number(listed.replaceAll(",", "")) < count) throw new Error(`The index has only ${listed} documents.`);
  return { ms, pageMs: median(pageTimes) };
}

export async function waitUntilStored(cacheFolder: string): Promise<void> {
  const folder = join(cacheFolder, "present/index");
  const isStored = () => existsSync(folder) && readdirSync(folder).some((name) => name.endsWith(".index"));
  await waitUntil(isStored, "The index was not stored.", polling);
}

/** Makes each kind of change, and reports how long search takes to show the slowest. */
export async function measureChanges(server: Server, folder: string): Promise<void> {
  const at = (path: string) => join(folder, path);
  const addFolder = () => {
    mkdirSync(at("team-0/new/deep"), { recursive: true });
    writeFileSync(at("team-0/new/deep/a.go"), "package a\n");
    writeFileSync(at("team-0/new/deep/a.slide"), "# New\n\n## One\n\nzyzzyvanew\n\n.code a.go\n");
  };
  // Until each change, its word has no hit, so it is not the check of a hit's files that finds it.
  const changes: [name: string, change: () => void, word: string][] = [
    ["an edit", () => appendFileSync(at(listDocuments(folder).at(-1) ?? ""), "\nzyzzyvaedit\n"), "zyzzyvaedit"],
    ["a new folder", addFolder, "zyzzyvanew"],
    ["an included file", () => appendFileSync(at("team-0/new/deep/a.go"), "// zyzzyvacode\n"), "zyzzyvacode"],
    ["a new name", () => renameSync(at("team-0/new/deep/a.slide"), at("team-0/new/zyzzyvaname.slide")), "zyzzyvaname"],
  ];
  const times: number[] = [];
  for (const [name, change, word] of changes) {
    await delay(IDLE_MS);
    change();
    const isFound = async () => (await search(server, `"${word}"`)).total > 0;
    times.push(await measureMs(() => waitUntil(isFound, `Search did not find ${name}.`, polling)));
  }
  rmSync(at("team-0/new"), { recursive: true });
  const detail = changes.map(([name], index) => `${name} ${times[index]?.toFixed(0)} ms`).join(", ");
  report("from a change until search finds it, at worst", Math.max(...times) / 1000, " s", { atMost: 1 }, detail);
}
