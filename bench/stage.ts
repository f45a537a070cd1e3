/** Measures how soon a save shows, how many bytes a talk transfers, and how soon a large audience follows. */
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Browser } from "playwright-core";
import { WebSocket } from "ws";
import { measureSaves, talk } from "./stage/saves.ts";
import { launchBrowser } from "./support/browser.ts";
import { corpusFolder } from "./support/corpus.ts";
import { median, report } from "./support/report.ts";
import { type Server, startPresent } from "./support/servers.ts";

const [FOLLOWERS, CHANGES] = [1000, 20];

async function measureTransferSize(browser: Browser, kind: string, flags: string[], wholeTarget?: { atMost: number }) {
  const server = await startPresent(corpusFolder("talks"), flags);
  const page = await browser.newPage();
  await page.goto(`${server.origin}/2012/concurrency.slide`, { waitUntil: "networkidle" });
  const sizes = await page.evaluate<[string, number][]>(
    "performance.getEntries().filter((entry) => entry.transferSize).map((entry) => [entry.name, entry.transferSize])",
  );
  const total = (pattern: RegExp) => sizes.reduce((sum, [url, size]) => sum + (pattern.test(url) ? size / 1000 : 0), 0);
  const [code, fonts] = [total(/\.(slide|css|js)$/), total(/\.woff2$/)];
  report(`HTML, CSS and script of 2012/concurrency.slide, ${kind}`, code, " KB", { atMost: 60 });
  const detail = `fonts are ${fonts.toFixed(1)} KB`;
  report(
    "Its whole transfer, with fonts and without its photographs",
    total(/\.slide$|\/-\//),
    " KB",
    wholeTarget,
    detail,
  );
  await server.stop();
}

async function measureFollowing({ origin }: Server): Promise<void> {
  const join = async (part: string) => {
    const socket = new WebSocket(`${origin.replace("http", "ws")}/-/live?path=talk.slide&part=${part}`);
    await once(socket, "open");
    return socket;
  };
  const [leader, followers] = [await join("lead"), [] as WebSocket[]];
  while (followers.length < FOLLOWERS) followers.push(await join("follow"));
  await delay(500);
  const times: number[] = [];
  for (let slide = 1; slide <= CHANGES; slide++) {
    const received = followers.map(async (socket) => {
      const [data] = await once(socket, "message");
      if (JSON.parse(data).entries[0].event.slide !== slide) throw new Error(`A follower got ${data}`);
    });
    const entry = { time: slide, writer: "bench", event: { kind: "position", slide, step: 0 } };
    const started = performance.now();
    leader.send(JSON.stringify({ kind: "update", entries: [entry] }));
    await Promise.all(received);
    times.push(performance.now() - started);
  }
  const detail = `median ${median(times).toFixed(0)} ms`;
  report(
    `A slide change to the last of ${FOLLOWERS} followers, at worst`,
    Math.max(...times),
    " ms",
    { atMost: 250 },
    detail,
  );
  for (const socket of [leader, ...followers]) socket.terminate();
}

const folder = mkdtempSync(join(tmpdir(), "present-bench-"));
writeFileSync(join(folder, "talk.slide"), talk(30, "Word"));
const [browser, server] = await Promise.all([launchBrowser(), startPresent(folder, ["-play=false"])]);
await measureSaves(browser, server.origin, folder);
await measureTransferSize(browser, "without snippets", ["-play=false"], { atMost: 90 });
await measureTransferSize(browser, "with snippets", ["-sandbox", "wasm"]);
await browser.close();
await measureFollowing(server);
await server.stop();
rmSync(folder, { recursive: true });
