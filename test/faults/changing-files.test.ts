import { renameSync, rmSync, truncateSync, watch, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { startApp } from "../support/app.ts";
import { createTalk } from "../support/documents.ts";
import { connectLive } from "../support/live-client.ts";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, watch: vi.fn(fs.watch) };
});

test("files that change during requests give a page or a 404, and then their last version", async () => {
  const text = (title) => createTalk(title, ".code a.go /^func/,/^}/");
  const { folder, get, logged } = await startApp({ "a.slide": text("First"), "a.go": "func a() {\n}\n" });
  const changes = [
    (file) => rmSync(file),
    (file) => writeFileSync(file, ""),
    (file) => writeFileSync(file, text("Half").slice(0, 30)),
    (file) => {
      writeFileSync(`${folder}/.new`, text("Whole"));
      renameSync(`${folder}/.new`, file);
    },
  ];
  await get("/a.slide");
  let turn = 0;
  const editor = setInterval(() => changes[(turn >> 1) % 4](`${folder}/${turn++ % 2 ? "a.go" : "a.slide"}`), 1);
  onTestFinished(() => clearInterval(editor));
  for (let round = 0; round < 40; round++) {
    // A file that shrinks while it is sent ends its connection.
    const file = get("/a.go").catch((error) => ({ status: error.code, text: "" }));
    const [page, { status }] = await Promise.all([get("/a.slide"), file]);
    expect([200, 404], page.text).toContain(page.status);
    expect([200, 404, "ECONNRESET"], String(logged)).toContain(status);
  }
  clearInterval(editor);

  writeFileSync(`${folder}/a.slide`, text("Last"));
  rmSync(`${folder}/a.go`, { force: true });
  await expect.poll(async () => (await get("/a.slide")).text).toMatch(/Last.*There is no file a.go/s);
});

test("a file that shrinks while it is sent ends the connection", async () => {
  const { folder, origin } = await startApp({ "a.bin": "" });
  truncateSync(`${folder}/a.bin`, 2 ** 30);
  const reply = await fetch(`${origin}/a.bin`);
  truncateSync(`${folder}/a.bin`, 0);
  await expect(reply.arrayBuffer()).rejects.toThrow("terminated");
  expect(await (await fetch(`${origin}/a.bin`)).text()).toBe("");
});

test("when the system has no file watchers left, that is logged once and open pages still update", async () => {
  vi.mocked(watch).mockImplementation(() => {
    throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  });
  onTestFinished(() => void vi.mocked(watch).mockReset());
  const { folder, origin, logged } = await startApp({ "t.slide": createTalk("Old") });
  const page = await connectLive(origin, {});
  const { version } = await page.next("version");
  writeFileSync(`${folder}/t.slide`, createTalk("New"));
  expect((await page.next("version")).version).not.toBe(version);
  rmSync(`${folder}/t.slide`);
  expect((await page.next("trouble")).message).toContain("file is gone");
  expect(logged).toEqual([expect.stringContaining("No more files can be watched")]);
});
