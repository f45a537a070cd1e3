import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { CatalogService } from "../../server/indexing/catalog-service.ts";
import { PageCache } from "../../server/pages/cache.ts";
import { PageStore, resultOf } from "../../server/pages/page-store.ts";
import { withoutRepeats } from "../../server/util/log.ts";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";

function startCatalog(files, { plugins = [], isAlwaysOn = false, ...pageOptions } = {}) {
  const [folder, logged] = [createTempFolder(files), []];
  const site = { folder, plugins, pageOptions: { rootUrl: "/", play: true, ...pageOptions } };
  const warn = withoutRepeats((line) => logged.push(line));
  const pages = new PageStore({ site, cache: new PageCache(1e7), deadlineMs: 3000, warn });
  const catalog = new CatalogService(pages, { site, deadlineMs: 3000, isAlwaysOn }, warn);
  onTestFinished(async () => void (await Promise.all([pages.close(), catalog.close()])));
  const toText = ({ bytes }) => Buffer.from(bytes).toString();
  const search = async (query) => JSON.parse(toText(await catalog.index.ask("searchJson", { query, limit: 100 })));
  return { folder, pages, catalog, logged, search, toText };
}

const longTimeout = { timeout: 20_000 };

test("a snippet is listed while a public document has exactly its text, and a folder listing does not start the index", async () => {
  const { catalog, folder } = startCatalog({
    "a.slide": talkWithBody(".play m.go /^func/\n\n.code shown.go"),
    "d.slide": `---\ndraft: true\n---\n${talkWithBody(".play shown.go")}`,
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

test("no search result mixes two commits", async () => {
  const filesOfCommit = (name) =>
    Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`${index}.slide`, talkWithBody(`word ${name}`)]));
  const { pages, catalog, folder, search } = startCatalog(filesOfCommit("first"));
  const summarizeSearch = async () => {
    const { total, hits } = await search("word");
    return `${total} ${[...new Set(hits.map(({ context }) => context))]}`;
  };
  await expect.poll(summarizeSearch, longTimeout).toBe("60 word first");
  const answers = [];
  for (let round = 0; round < 12; round++) {
    writeFiles(folder, filesOfCommit(`v${round}`));
    pages.invalidate();
    catalog.invalidate();
    answers.push(summarizeSearch());
    await delay(round * 8);
  }
  for (const answer of await Promise.all(answers)) expect(answer).toMatch(/^60 word \w+$/);
  await expect.poll(summarizeSearch, longTimeout).toBe("60 word v11");
});

test("a document whose parsing never ends is left out of search, and the others are found", async () => {
  const endlessPlugin = "export default { commands: { spin() { for (;;); } } };";
  const plugins = [`${createTempFolder({ "spin.mjs": endlessPlugin })}/spin.mjs`];
  const { search, logged } = startCatalog(
    { "a.slide": talkWithBody("word\n\n.spin"), "b.slide": talkWithBody("word") },
    { plugins },
  );
  await expect.poll(() => search("word"), longTimeout).toMatchObject({ total: 1, hits: [{ url: "/b.slide#2" }] });
  await expect.poll(() => logged, longTimeout).toEqual([expect.stringMatching(/^a\.slide is left out of search: /)]);
  expect((await search("word")).total).toBe(1);
});

test("a hosted library starts its index without a search, and its pages have the origin and the account link", async () => {
  const hosted = {
    sanitizesHtml: true,
    isAlwaysOn: true,
    hasAccounts: true,
    origin: "https://t.example",
    rootUrl: "/in/",
  };
  const { pages, catalog, toText } = startCatalog({ "x/a b.slide": talkWithBody("Text") }, hosted);
  const page = toText((await pages.get("document", { path: "x/a b.slide" })).page);
  expect(page).toContain('property="og:url" content="https://t.example/in/x/a%20b.slide"');
  expect(page).toContain('property="og:image" content="https://t.example/in/-/preview/x/a%20b.slide"');
  expect(toText(resultOf(await catalog.getListing({ path: "" })))).toContain('<a href="/in/-/account">Account</a>');
  await expect.poll(() => catalog.index.isStarted, longTimeout).toBe(true);
});

test("among many documents, each depends on its own files, and one that ends its worker costs no other its place", async () => {
  const plugin = "export default { commands: { quit() { process.exit(1); } } };";
  const plugins = [`${createTempFolder({ "quit.mjs": plugin })}/quit.mjs`];
  const many = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`${index}.slide`, talkWithBody("word")]));
  const { search, logged, folder } = startCatalog(
    { ...many, "3.slide": talkWithBody(".quit"), "98.slide": talkWithBody(".code x.go"), "x.go": "word" },
    { plugins },
  );
  const count = async () => (await search("word")).total;
  await expect.poll(count, longTimeout).toBe(99);
  await expect.poll(() => logged, longTimeout).toEqual([expect.stringMatching(/^3\.slide is left out of search: /)]);
  writeFiles(folder, { "x.go": "other" });
  await expect.poll(count, longTimeout).toBe(98);
  writeFiles(folder, { "present.toml": 'exclude = ["7*"]' });
  await expect.poll(count, longTimeout).toBe(87);
});
