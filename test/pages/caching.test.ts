import { renameSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, test } from "vitest";
import { PageCache } from "../../server/pages/cache.ts";
import { startApp } from "../support/app.ts";
import { createTalk, talkWithBody } from "../support/documents.ts";
import { writeFiles } from "../support/folder.ts";

/** The server promises that a request made this long after a change shows that change. */
const FRESHNESS_MS = 50;

test("a page is compressed, and has an ETag", async () => {
  const { get } = await startApp({ "a.slide": createTalk("T") });
  const plain = await get("/a.slide").set("accept-encoding", "identity").expect("vary", "accept-encoding");
  expect(plain.headers["content-encoding"]).toBeUndefined();
  for (const [offered, chosen] of [
    ["gzip, br", "br"],
    ["gzip, br;q=0", "gzip"],
    ["br;q=0.2, gzip;q=0.9", "gzip"],
  ]) {
    const { text } = await get("/a.slide").set("accept-encoding", offered).expect("content-encoding", chosen);
    expect(text).toBe(plain.text);
  }
  await get("/a.slide").set("if-none-match", plain.headers.etag).expect(304);
});

const saveMethods = {
  "in place": (file, text) => writeFileSync(file, text),
  "by renaming": (file, text) => {
    writeFileSync(`${file}.new`, text);
    renameSync(`${file}.new`, file);
  },
  "by deleting first": (file, text) => {
    rmSync(file);
    writeFileSync(file, text);
  },
  "keeping the file's time": (file, text) => {
    const { atime, mtime } = statSync(file);
    writeFileSync(file, text);
    utimesSync(file, atime, mtime);
  },
  "by pointing a link elsewhere": (file, text, round) => {
    const target = file.replace(/\.\w+$/, `${round}$&`);
    writeFileSync(target, text);
    rmSync(file);
    symlinkSync(target, file);
  },
};

test.each(Object.keys(saveMethods))("a document or an included file saved %s shows at once", async (method) => {
  const { folder, get } = await startApp({ "a.slide": talkWithBody(".code b.txt"), "b.txt": "code" });
  for (const round of [1, 2, 3]) {
    for (const [name, text] of [
      ["a.slide", talkWithBody(`text${round}\n\n.code b.txt`)],
      ["b.txt", `code${round}`],
    ]) {
      await get("/a.slide");
      saveMethods[method](join(folder, name), text, round);
      await delay(FRESHNESS_MS);
      expect((await get("/a.slide")).text).toContain(`${name === "a.slide" ? "text" : "code"}${round}`);
    }
  }
});

test("a file that was missing, a new document and the site's settings show at once", async () => {
  const { folder, get } = await startApp({ "a.slide": talkWithBody(".code sub/b.txt") });
  expect((await get("/a.slide")).text).toContain("There is no file");
  await get("/");
  await get("/c.slide").expect(404);
  writeFiles(folder, {
    "sub/b.txt": "arrived",
    "c.slide": createTalk("Newcomer"),
    "present.toml": 'title = "Our talks"',
  });
  await delay(FRESHNESS_MS);
  expect((await get("/a.slide")).text).toContain("arrived");
  expect((await get("/")).text).toMatch(/Our talks.*Newcomer/s);
  await get("/c.slide").expect(200);
});

test("a diagnostic is shown in the page, and logged only once", async () => {
  const { get, logged } = await startApp({ "a.slide": talkWithBody(".cod x.go") });
  for (const view of ["", "", "?view=read"]) await get(`/a.slide${view}`).expect(200, /data-line="5"/);
  expect(logged).toEqual([expect.stringMatching(/^a\.slide:5.*\.code/)]);
});

test("the cache computes a value once, and stays within its size limit", async () => {
  const cache = new PageCache(10_000);
  let computeCount = 0;
  const get = (key) =>
    cache.get(key, async () => ({
      value: { count: ++computeCount, bytes: new Uint8Array(2000) },
      fingerprints: new Map(),
    }));
  await Promise.all([get("a"), get("a")]);
  expect((await get("a")).value.count).toBe(1);
  for (const key of "bcdef") await get(key);
  expect(cache.bytes).toBeLessThanOrEqual(10_000);
  expect((await get("a")).value.count).toBe(7);
});
