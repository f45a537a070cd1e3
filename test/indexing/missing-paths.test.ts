import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { expect, onTestFinished, test, vi } from "vitest";
import { startApp } from "../support/app.ts";
import { asDraft, createTalk } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";

const longTimeout = { timeout: 40_000 };
const manyTalks = Object.fromEntries(
  Array.from({ length: 700 }, (_, index) => [`many/${index}.slide`, createTalk(`T${index}`)]),
);
const files = {
  ...manyTalks,
  "new.article": "# New\nOldURL: /old\n\n## One\n",
  "deep/concurrency.slide": createTalk("C"),
  "concurrency2.slide": asDraft(createTalk("D")),
};

/** Returns a function that lists the files that the main thread has called `statSync` on. Workers have their own `fs`. */
function watchStatCalls() {
  const spy = vi.spyOn(fs, "statSync");
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return () => spy.mock.calls.map(([file]) => String(file));
}

test("in a large library, a missing path gets redirects and suggestions without the main thread scanning the documents", async () => {
  const cacheFolder = createTempFolder();
  vi.stubEnv("XDG_CACHE_HOME", cacheFolder);
  onTestFinished(() => vi.unstubAllEnvs());
  const { getAsViewer, folder } = await startApp(files);
  const statCalls = watchStatCalls();
  const expectRedirectsAndSuggestions = async () => {
    await expect.poll(async () => (await getAsViewer("/old")).headers.location, longTimeout).toBe("/new.article");
    await getAsViewer("/new").expect(302).expect("location", "/new.article");
    const { text } = await getAsViewer("/concurency.slide").expect(404);
    expect([text.includes('href="/deep/concurrency.slide"'), text.includes("concurrency2")]).toEqual([true, false]);
  };
  // The first answers come from the documents' headers, and the later ones from the finished index.
  await expectRedirectsAndSuggestions();
  await expect.poll(async () => (await getAsViewer("/-/feed.json")).status, longTimeout).toBe(200);
  await expectRedirectsAndSuggestions();
  expect(statCalls().some((file) => file.startsWith(folder))).toBe(true);
  expect(statCalls().filter((file) => file.includes("/many/"))).toEqual([]);

  writeFiles(folder, { "deep/concurrency.slide": asDraft(createTalk("C")) });
  expect((await getAsViewer("/concurency.slide").expect(404)).text).not.toContain("deep/concurrency");

  // A library of this size is stored, and the next server on it finds what has changed since.
  await expect.poll(() => fs.readdirSync(`${cacheFolder}/present/index`).join(), longTimeout).toMatch(/^\w+\.index$/);
  writeFiles(folder, { "many/1.slide": asDraft(createTalk("T1")), "many/2.slide": createTalk("Renamed") });
  const next = await startApp({}, { content: folder });
  const find = async (query) => (await next.getAsViewer(`/-/api/search?q="${query}"`)).body;
  await expect.poll(async () => (await find("T3")).partial, longTimeout).toBeUndefined();
  const totals = await Promise.all(["T1", "T2", "T3", "Renamed"].map(async (query) => (await find(query)).total));
  expect(totals).toEqual([0, 0, 1, 1]);
});

test("a missing picture gets no suggestions, since nobody would see them", async () => {
  const { getAsViewer } = await startApp({ "gopher.slide": createTalk("G") });
  await getAsViewer("/gopher.png").expect(404, /gopher\.slide/);
  expect((await getAsViewer("/gopher.png").set("accept", "image/webp,*/*").expect(404)).text).not.toContain(
    "gopher.slide",
  );
});
