import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { createTalk, talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { connectLive } from "../support/live-client.ts";

/** A file's fingerprint is trusted only once the file is a few ticks of the clock old. */
const SETTLE_MS = 100;

/** Writes a plugin, and beside it a file `count` to which the plugin may append one byte for each parse. */
function writePlugin(source) {
  const folder = createTempFolder({ "plugin.mjs": source, count: "" });
  return { plugins: [join(folder, "plugin.mjs")], countParses: () => readFileSync(join(folder, "count")).length };
}

test("a document is parsed once for its views, its queries and its references, and again when it changes", async () => {
  const { plugins, countParses } = writePlugin(`import { appendFileSync } from "node:fs";
    const count = () => (appendFileSync(new URL("count", import.meta.url), "x"), { text: "counted" });
    export default { commands: { count } };`);
  const files = {
    "a.slide": talkWithBody(".count\n\n.play m.js\n\n![](p.png)\n\n: SECRET"),
    "m.js": "one",
    "p.png": "p",
  };
  const { get, getAsViewer, folder } = await startApp(files, { contentPath: "a.slide", plugins });
  const requestEverything = async () => {
    await delay(SETTLE_MS);
    await Promise.all([get("/a.slide"), get("/a.slide?view=read"), getAsViewer("/p.png").expect(200)]);
    // The viewer's query comes first, and must not take the notes or the program out of the deck that others share.
    expect((await getAsViewer("/-/api/doc/a.slide?as=json").expect(200)).text).not.toContain("SECRET");
    await get("/-/api/doc/a.slide?as=json").expect(200, /SECRET/);
    await get("/-/api/doc/a.slide?section=Slide").expect(200, /counted/);
    return (await get("/a.slide?view=presenter").expect(200, /SECRET/)).text;
  };
  expect(await requestEverything()).toContain("one");
  expect(countParses()).toBe(1);
  writeFiles(folder, { "m.js": "two" });
  expect(await requestEverything()).toContain("two");
  expect(countParses()).toBe(2);
  writeFiles(folder, { "present.toml": 'footer = "Ours"' });
  expect(await requestEverything()).toContain("Ours");
  expect(countParses()).toBe(3);
});

describe("after a time-out that an included file caused, fixing that file", () => {
  const endlessPlugin = "export default { commands: { spin() { for (;;); } } };";
  const files = { "t.slide": talkWithBody(".include _parts/b.slide"), "_parts/b.slide": createTalk("B", ".spin") };
  const fixedFiles = { "_parts/b.slide": createTalk("B", "Mended") };

  test("brings the open page back", async () => {
    const { origin, folder, get } = await startApp(files, {
      plugins: writePlugin(endlessPlugin).plugins,
      renderTimeoutSeconds: 1.7,
    });
    await get("/t.slide").expect(500, /time limit/);
    const page = await connectLive(origin, {});
    expect((await page.next("trouble")).message).toContain("time limit");
    writeFiles(folder, fixedFiles);
    await page.next("version");
    await get("/t.slide").expect(200, /Mended/);
  });

  test("brings the document back into search", async () => {
    const { folder, get, logged } = await startApp(files, {
      plugins: writePlugin(endlessPlugin).plugins,
      renderTimeoutSeconds: 1.7,
    });
    const countHits = async () => (await get("/-/api/search?q=mended")).body.total;
    expect(await countHits()).toBe(0);
    await expect.poll(() => logged).toEqual([expect.stringContaining("t.slide is left out of search")]);
    writeFiles(folder, fixedFiles);
    await expect.poll(countHits).toBe(1);
  });
});
