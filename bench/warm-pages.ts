/** Measures how long a warm worker takes to parse and render documents again, as Go's present does for each request. */
import { resolve } from "node:path";
import { WorkerPool } from "../server/pages/worker-pool.ts";
import { corpusFolder, corpusParts, listDocuments } from "./support/corpus.ts";
import { measureInTurns, report } from "./support/report.ts";
import { startGoPresent, timedGet } from "./support/servers.ts";

const [WARM_UP_PASSES, PASSES] = [4, 5];
const DEADLINE_MS = 60_000;

const paths = corpusParts.flatMap((part) => listDocuments(corpusFolder(part)).map((path) => `${part}/${path}`));
const pageOptions = { rootUrl: "/", play: true, hasLibrary: true };
const pool = new WorkerPool({ folder: resolve(corpusFolder()), plugins: [], pageOptions }, { maxWorkers: 1 });
const go = await startGoPresent(corpusFolder(), [], "/static/styles.css");

/** A worker keeps no pages and only its last few decks, so each job reads, parses and renders its document anew. */
async function renderAll(): Promise<number> {
  const started = performance.now();
  for (const path of paths) {
    const { outcome } = await pool.run("document", { path }, DEADLINE_MS);
    if ("failure" in outcome) throw new Error(`${path}: ${outcome.failure}`);
  }
  return performance.now() - started;
}

async function requestAll(): Promise<number> {
  let total = 0;
  for (const path of paths) {
    const { ms, status } = await timedGet(`${go.origin}/${path}`);
    if (status !== 200) throw new Error(`${path} gave ${status}`);
    total += ms;
  }
  return total;
}

await measureInTurns(WARM_UP_PASSES, [renderAll]);
await requestAll();
const [ours = 0, theirs = 0] = await measureInTurns(PASSES, [renderAll, requestAll]);
await Promise.all([pool.close(), go.stop()]);
const detail = `${ours.toFixed(0)} ms to ${theirs.toFixed(0)} ms, ${paths.length} documents`;
report("Each document again in a warm worker, to Go's present", ours / theirs, "×", { atMost: 0.7 }, detail);
