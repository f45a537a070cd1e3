import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { expect, onTestFinished, test, vi } from "vitest";
import { startApp } from "../support/app.ts";
import { asDraft, createTalk } from "../support/documents.ts";
import { writeFiles } from "../support/folder.ts";

const patiently = { timeout: 40_000 };
const many = Object.fromEntries(Array.from({ length: 700 }, (_, at) => [`many/${at}.slide`, createTalk(`T${at}`)]));
const files = {
  ...many,
  "new.article": "# New\nOldURL: /old\n\n## One\n",
  "deep/concurrency.slide": createTalk("C"),
  "concurrency2.slide": asDraft(createTalk("D")),
};

/** Worker threads have an `fs` of their own, so this sees only what the thread that answers requests does. */
function watchStatCalls() {
  const spy = vi.spyOn(fs, "statSync");
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return () => spy.mock.calls.map(([file]) => String(file));
}

test("in a large library, a missing path gets its advice without the main thread going through the documents", async () => {
  const { getAsViewer, folder } = await startApp(files);
  const statCalls = watchStatCalls();
  const expectAdvice = async () => {
    await expect.poll(async () => (await getAsViewer("/old")).headers.location, patiently).toBe("/new.article");
    await getAsViewer("/new").expect(302).expect("location", "/new.article");
    const { text } = await getAsViewer("/concurency.slide").expect(404);
    expect([text.includes('href="/deep/concurrency.slide"'), text.includes("concurrency2")]).toEqual([true, false]);
  };
  // The first answers come from the headers, and the later ones from the finished index.
  await expectAdvice();
  await expect.poll(async () => (await getAsViewer("/-/feed.json")).status, patiently).toBe(200);
  await expectAdvice();
  expect(statCalls().some((file) => file.startsWith(folder))).toBe(true);
  expect(statCalls().filter((file) => file.includes("/many/"))).toEqual([]);

  writeFiles(folder, { "deep/concurrency.slide": asDraft(createTalk("C")) });
  expect((await getAsViewer("/concurency.slide").expect(404)).text).not.toContain("deep/concurrency");
});

test("a missing picture gets no suggestions, since nobody would see them", async () => {
  const { getAsViewer } = await startApp({ "gopher.slide": createTalk("G") });
  await getAsViewer("/gopher.png").expect(404, /gopher\.slide/);
  expect((await getAsViewer("/gopher.png").set("accept", "image/webp,*/*").expect(404)).text).not.toContain(
    "gopher.slide",
  );
});
