import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { CatalogService } from "../../server/indexing/catalog-service.ts";
import { PageCache } from "../../server/pages/cache.ts";
import { PageStore, resultOf } from "../../server/pages/page-store.ts";
import { withoutRepeats } from "../../server/util/log.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";

function startLibrary(files, { plugins = [], isAlwaysOn = false, ...pageOptions } = {}) {
  const [folder, logged] = [createTempFolder(files), []];
  const site = { folder, plugins, pageOptions: { rootUrl: "/", play: true, ...pageOptions } };
  const warn = withoutRepeats((line) => logged.push(line));
  const pages = new PageStore({ site, cache: new PageCache(1e7), deadlineMs: 3000, warn });
  const catalog = new CatalogService(pages, { site, deadlineMs: 3000, isAlwaysOn }, warn);
  onTestFinished(async () => void (await Promise.all([pages.close(), catalog.close()])));
  const text = ({ bytes }) => Buffer.from(bytes).toString();
  const find = async (query) => JSON.parse(text(await catalog.index.ask("searchJson", { query, limit: 100 })));
  return { folder, pages, catalog, logged, find, text };
}

const talk = (body) => `# T\n\n## One\n\n${body}\n`;
const patiently = { timeout: 20_000 };

test("a snippet is listed while a public document has exactly its text, and only that starts the index", async () => {
  const { catalog, folder } = startLibrary({
    "a.slide": talk(".play m.go /^func/\n\n.code shown.go"),
    "d.slide": `---\ndraft: true\n---\n${talk(".play shown.go")}`,
    "m.go": "package main\nfunc main() {}\n",
    "shown.go": "package shown\n",
  });
  await catalog.getListing({ path: "" });
  expect(catalog.index.isStarted).toBe(false);
  expect(await catalog.findSnippet("package main\nfunc main() {}\n")).toEqual({ language: "go", file: "m.go" });
  for (const other of ["func main() {}\n", "package shown\n"]) expect(await catalog.findSnippet(other)).toBeUndefined();
  writeFiles(folder, { "m.go": "func edited() {}\n" });
  expect(await catalog.findSnippet("func edited() {}\n")).toEqual({ language: "go", file: "m.go" });
  expect(await catalog.findSnippet("package main\nfunc main() {}\n")).toBeUndefined();
});

test("no answer mixes two commits", async () => {
  const commit = (name) =>
    Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`${at}.slide`, talk(`word ${name}`)]));
  const { pages, catalog, folder, find } = startLibrary(commit("first"));
  const state = async () => {
    const { total, hits } = await find("word");
    return `${total} ${[...new Set(hits.map(({ context }) => context))]}`;
  };
  await expect.poll(state, patiently).toBe("60 word first");
  const answers = [];
  for (let round = 0; round < 12; round++) {
    writeFiles(folder, commit(`v${round}`));
    pages.invalidate();
    catalog.invalidate();
    answers.push(state());
    await delay(round * 8);
  }
  for (const answer of await Promise.all(answers)) expect(answer).toMatch(/^60 word \w+$/);
  await expect.poll(state, patiently).toBe("60 word v11");
});

test("a document that never ends its parsing is left out, and the rest is found", async () => {
  const endless = "export default { commands: { spin() { for (;;); } } };";
  const plugins = [`${createTempFolder({ "spin.mjs": endless })}/spin.mjs`];
  const { find, logged } = startLibrary({ "a.slide": talk("word\n\n.spin"), "b.slide": talk("word") }, { plugins });
  await expect.poll(() => find("word"), patiently).toMatchObject({ total: 1, hits: [{ url: "/b.slide#2" }] });
  await expect.poll(() => logged, patiently).toEqual([expect.stringMatching(/^a\.slide is left out of search: /)]);
  expect((await find("word")).total).toBe(1);
});

test("a hosted library indexes unasked, and its pages know the origin and the account", async () => {
  const hosted = {
    sanitizesHtml: true,
    isAlwaysOn: true,
    hasAccounts: true,
    origin: "https://t.example",
    rootUrl: "/in/",
  };
  const { pages, catalog, text } = startLibrary({ "x/a b.slide": talk(".image p.svg\n\n.image ../p.png") }, hosted);
  const page = text((await pages.get("document", { path: "x/a b.slide" })).page);
  expect(page).toContain('property="og:url" content="https://t.example/in/x/a%20b.slide"');
  expect(page).toContain('property="og:image" content="https://t.example/in/p.png"');
  expect(text(resultOf(await catalog.getListing({ path: "" })))).toContain('<a href="/in/-/account">Account</a>');
  await expect.poll(() => catalog.index.isStarted, patiently).toBe(true);
});
