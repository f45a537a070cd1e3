import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { RenderAhead } from "../../server/pages/render-ahead.ts";
import { startApp } from "../support/app.ts";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";

test("a listed document is rendered before the click, and its mistakes are printed only after it", async () => {
  const plugin = createTempFolder({
    "plugin.mjs": `import { appendFileSync } from "node:fs";
      const note = ({ file }) => (appendFileSync(new URL("parsed", import.meta.url), file + " "), { text: "" });
      export default { commands: { note } };`,
    parsed: "",
  });
  const readParsed = () => readFileSync(join(plugin, "parsed"), "utf8");
  const files = { "f/a.slide": talkWithBody(".note\n\n.code gone.go"), "b.slide": talkWithBody(".note") };
  const { get, logged, folder } = await startApp(files, { plugins: [join(plugin, "plugin.mjs")] });
  // A file's fingerprint is trusted only once the file is a few ticks of the clock old.
  await delay(100);
  await get("/f/").expect(200);
  await expect.poll(readParsed).toBe("f/a.slide ");
  await get("/b.slide").expect(200);
  expect(logged).toEqual([]);
  await get("/f/a.slide").expect(200, /gone\.go/);
  expect([readParsed(), logged]).toEqual(["f/a.slide b.slide ", [expect.stringContaining("gone.go")]]);

  writeFiles(folder, { "f/a.slide": talkWithBody("Mended") });
  await expect.poll(async () => (await get("/f/a.slide")).text).toContain("Mended");
});

test("a document that passes its time limit is not rendered ahead again until it changes", async () => {
  const plugin = createTempFolder({
    "plugin.mjs": `import { appendFileSync } from "node:fs";
      const note = ({ file }) => (appendFileSync(new URL("parsed", import.meta.url), file + " "), { text: "" });
      export default { commands: { note, spin() { for (;;); } } };`,
    parsed: "",
  });
  const readParsed = () => readFileSync(join(plugin, "parsed"), "utf8");
  const options = { plugins: [join(plugin, "plugin.mjs")], renderTimeoutSeconds: 0.5 };
  const { get, folder } = await startApp({ "f/a.slide": talkWithBody(".note\n\n.spin") }, options);
  const now = performance.now.bind(performance);
  const clock = vi.spyOn(performance, "now");
  onTestFinished(() => clock.mockRestore());
  await delay(100);
  await get("/f/").expect(200);
  await expect.poll(readParsed).toBe("f/a.slide ");
  await get("/f/a.slide").expect(500);

  // By this time the failure has left the cache.
  clock.mockImplementation(() => now() + 60_000);
  writeFiles(folder, { "f/b.slide": talkWithBody(".note") });
  await get("/f/?sort=name").expect(200);
  await expect.poll(readParsed).toBe("f/a.slide f/b.slide ");

  writeFiles(folder, { "f/a.slide": talkWithBody(".note") });
  await get("/f/?sort=title").expect(200);
  await expect.poll(readParsed).toContain("f/a.slide f/b.slide f/a.slide ");
});

test("it waits for other jobs, prefers the latest listing, and ends when the cache is filling up", async () => {
  const [rendered, state] = [[], { isIdle: false, timesAsked: 0 }];
  const ahead = new RenderAhead({
    isIdle: () => ++state.timesAsked > 0 && state.isIdle,
    hasRoom: () => rendered.length < 2,
    render: async (path) => rendered.push(path),
  });
  ahead.offer(["a", "b"]);
  await expect.poll(() => state.timesAsked).toBeGreaterThan(1);
  ahead.offer(["c", "d", "e"]);
  state.isIdle = true;
  await expect.poll(() => rendered).toEqual(["c", "d"]);
});
