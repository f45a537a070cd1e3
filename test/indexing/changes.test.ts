import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ChangeMonitor } from "../../server/indexing/change-monitor.ts";
import { FolderWatcher } from "../../server/indexing/folder-watcher.ts";
import { IndexScheduler } from "../../server/indexing/scheduler.ts";
import { search } from "../../server/search/search.ts";
import { fingerprintOf } from "../../server/util/fingerprint.ts";
import { asDraft, talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";

const often = { interval: 5 };

test("a scan of the folders that were reported finds each kind of change, and looks nowhere else", async () => {
  const folder = createTempFolder({
    "a/one.slide": talkWithBody("word one\n\n.code ../code/x.go"),
    "a/deep/er/two.slide": talkWithBody("word two"),
    "b/three.slide": talkWithBody("word three"),
    "_store/four.slide": talkWithBody("word four"),
    "code/x.go": "old\n",
  });
  const at = (path) => join(folder, path);
  symlinkSync("../_store/four.slide", at("b/four.slide"));
  // With `isFromGit` there are no watchers, so the test alone says where to look.
  const site = { folder, plugins: [], pageOptions: { rootUrl: "/", play: true, isFromGit: true } };
  const owner = { generation: async () => 0, onSnapshot() {}, warn: expect.fail };
  const scheduler = new IndexScheduler({ site, deadlineMs: 60_000, isAlwaysOn: false }, owner);
  vi.spyOn(ChangeMonitor.prototype, "schedulePoll").mockImplementation(() => {});
  onTestFinished(() => vi.restoreAllMocks());
  const expectAfterScan = async (folders, query, paths) => {
    const list = () => ["", ...readdirSync(folder, { recursive: true })].map((path) => fingerprintOf(at(path)));
    await expect.poll(list, often).not.toContain("unsettled");
    await scheduler.scan(folders?.map(at));
    const { hits } = search(scheduler.textIndex, { query }, "");
    expect(hits.map(({ url }) => url.replace(".slide#2", "")).sort()).toEqual(paths);
  };
  await expect.poll(() => scheduler.scan().then(() => scheduler.snapshot.catalog.documents.length)).toBe(4);
  await expectAfterScan(undefined, "word", ["a/deep/er/two", "a/one", "b/four", "b/three"]);

  writeFiles(folder, { "code/x.go": "included\n", "b/three.slide": talkWithBody("word included") });
  await expectAfterScan(["code"], "included", ["a/one"]);
  expect([scheduler.verify(["a/one.slide"]), scheduler.verify(["b/three.slide"])]).toEqual([true, false]);
  await expectAfterScan([], "included", ["a/one", "b/three"]);

  writeFiles(folder, {
    "_store/four.slide": asDraft(talkWithBody("word")),
  });
  await expectAfterScan(["_store"], "word", ["a/deep/er/two", "a/one", "b/three"]);
  writeFiles(folder, { "b/new/er/five.slide": talkWithBody("word") });
  await expectAfterScan(["b"], "word", ["a/deep/er/two", "a/one", "b/new/er/five", "b/three"]);

  renameSync(at("a"), at("c"));
  writeFiles(folder, { "a/deep/er/two.slide": talkWithBody("other") });
  rmSync(at("b/three.slide"));
  await expectAfterScan(["", "b"], "word", ["b/new/er/five", "c/deep/er/two", "c/one"]);

  writeFiles(folder, { "present.toml": 'exclude = ["c/deep"]', "b/.gitignore": "new" });
  await expectAfterScan(["", "b"], "word", ["c/one"]);
});

async function startWatcher(paths, options) {
  const root = createTempFolder({ "a/b/x.txt": "", "other/x.txt": "" });
  const reported = new Set();
  const watcher = new FolderWatcher(root, (folder) => reported.add(relative(root, folder)), options);
  onTestFinished(() => watcher.watchOnly(new Set()));
  const watch = () => watcher.watchOnly(new Set(paths.map((path) => join(root, path))));
  await watch();
  return { root, reported, watcher, watch };
}

test.each([false, true])("a watcher names the folder of a change, with isRecursive %s", async (isRecursive) => {
  const { root, reported, watcher } = await startWatcher(["", "a", "a/b"], { isRecursive });
  expect([[...reported], watcher.isComplete]).toEqual([["", "a", "a/b"], true]);
  // Node's recursive watcher on Linux is not ready at once, so the change is repeated.
  const change = () => {
    writeFiles(root, { "other/x.txt": "new", "a/b/x.txt": "new" });
    return reported.has("a/b");
  };
  reported.clear();
  await expect.poll(change).toBe(true);
  expect(reported.has("other")).toBe(false);
});

test("a folder that is replaced or made later is watched too", async () => {
  const { root, reported, watcher, watch } = await startWatcher(["a/b", "later"], { isRecursive: false });
  renameSync(join(root, "a"), join(root, "old"));
  for (const path of ["a/b", "later"]) mkdirSync(join(root, path), { recursive: true });
  watcher.forget(join(root, "a/b"));
  await watch();
  reported.clear();
  writeFiles(root, { "a/b/x.txt": "", "later/x.txt": "" });
  await expect.poll(() => [...reported].sort(), often).toEqual(["a/b", "later"]);
});

test("a watcher takes no more than its share, and says that it is incomplete", async () => {
  const { reported, watcher } = await startWatcher(["", "a", "a/b"], { isRecursive: false, maxWatchers: 2 });
  expect([[...reported], watcher.isComplete]).toEqual([["", "a"], false]);
});

test("a large library is scanned where it changes, and without watchers it is polled sooner", async () => {
  const [root, scans] = [createTempFolder(), []];
  const monitor = new ChangeMonitor(root, (folders) => scans.push(folders ?? "all"));
  onTestFinished(() => {
    monitor.stop();
    vi.useRealTimers();
  });
  const secondsToPoll = (checkMs) => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
    const startedAt = Date.now();
    monitor.schedulePoll(checkMs);
    vi.runAllTimers();
    const seconds = Math.round((Date.now() - startedAt) / 1000);
    vi.useRealTimers();
    return scans.splice(0).includes("all") ? seconds : "never";
  };
  expect([5, 100, 5000].map(secondsToPoll)).toEqual(["never", 2, 10]);
  monitor.watchOnly(new Set([root]));
  await expect.poll(() => scans.splice(0), often).toEqual([[root]]);
  writeFiles(root, { "x.slide": "" });
  await expect.poll(() => scans.splice(0), often).toEqual([[root]]);
  expect([100, 5000].map(secondsToPoll)).toEqual([10, 30]);
});
