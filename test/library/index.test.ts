import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { Library } from "../../server/library/library.ts";
import { folderWith, writeFiles } from "../support/folder.ts";

function libraryOf(files, options = {}) {
  const [folder, logged] = [folderWith(files), []];
  const all = { folder, rootUrl: "/", plugins: [], play: true, ...options };
  const library = new Library(all, { cacheBytes: 1e7, deadlineMs: 3000 }, (line) => logged.push(line));
  onTestFinished(() => library.close());
  const text = ({ identity }) => Buffer.from(identity).toString();
  const find = async (query) => JSON.parse(text(await library.index.ask("hits", { query, limit: 100 })));
  return { folder, library, logged, find, text };
}

const talk = (body) => `# T\n\n## One\n\n${body}\n`;
const patiently = { timeout: 20_000 };

test("a snippet is listed while a public document has exactly its text, and only that starts the index", async () => {
  const { library, folder } = libraryOf({
    "a.slide": talk(".play m.go /^func/\n\n.code shown.go"),
    "d.slide": `---\ndraft: true\n---\n${talk(".play shown.go")}`,
    "m.go": "package main\nfunc main() {}\n",
    "shown.go": "package shown\n",
  });
  await library.get("folder", { path: "" });
  expect(library.index.isStarted).toBe(false);
  expect(await library.listedSnippet("package main\nfunc main() {}\n")).toEqual({ language: "go", file: "m.go" });
  for (const other of ["func main() {}\n", "package shown\n"])
    expect(await library.listedSnippet(other)).toBeUndefined();
  writeFiles(folder, { "m.go": "func edited() {}\n" });
  expect(await library.listedSnippet("func edited() {}\n")).toEqual({ language: "go", file: "m.go" });
  expect(await library.listedSnippet("package main\nfunc main() {}\n")).toBeUndefined();
});

test("no answer mixes two commits", async () => {
  const commit = (name) =>
    Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`${at}.slide`, talk(`word ${name}`)]));
  const { library, folder, find } = libraryOf(commit("first"));
  const state = async () => {
    const { total, hits } = await find("word");
    return `${total} ${[...new Set(hits.map(({ context }) => context))]}`;
  };
  await expect.poll(state, patiently).toBe("60 word first");
  const answers = [];
  for (let round = 0; round < 12; round++) {
    writeFiles(folder, commit(`v${round}`));
    library.swapped();
    answers.push(state());
    await delay(round * 8);
  }
  for (const answer of await Promise.all(answers)) expect(answer).toMatch(/^60 word \w+$/);
  await expect.poll(state, patiently).toBe("60 word v11");
});

test("a document that never ends its parsing is left out, and the rest is found", async () => {
  const endless = "export default { commands: { spin() { for (;;); } } };";
  const plugins = [`${folderWith({ "spin.mjs": endless })}/spin.mjs`];
  const { find, logged } = libraryOf({ "a.slide": talk("word\n\n.spin"), "b.slide": talk("word") }, { plugins });
  await expect.poll(() => find("word"), patiently).toMatchObject({ total: 1, hits: [{ url: "/b.slide#2" }] });
  await expect.poll(() => logged, patiently).toEqual([expect.stringMatching(/^a\.slide is left out of search: /)]);
  expect((await find("word")).total).toBe(1);
});

test("a hosted library indexes unasked, and its pages know the origin and the account", async () => {
  const hosted = { sanitises: true, hasAccounts: true, origin: "https://t.example", rootUrl: "/in/" };
  const { library, text } = libraryOf({ "x/a b.slide": talk(".image p.svg\n\n.image ../p.png") }, hosted);
  const page = text((await library.get("document", { path: "x/a b.slide" })).page);
  expect(page).toContain('property="og:url" content="https://t.example/in/x/a%20b.slide"');
  expect(page).toContain('property="og:image" content="https://t.example/in/p.png"');
  expect(text(await library.get("folder", { path: "" }))).toContain('<a href="/in/-/account">Account</a>');
  await expect.poll(() => library.index.isStarted, patiently).toBe(true);
});
