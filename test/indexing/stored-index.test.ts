import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ContentRoot } from "../../server/content/content-root.ts";
import { ContentLoader } from "../../server/content/loader.ts";
import { DocumentEntries, searchablesOf } from "../../server/indexing/entries.ts";
import { FileTable } from "../../server/indexing/file-table.ts";
import { StoredIndex } from "../../server/indexing/stored/stored-index.ts";
import { TextStore } from "../../server/indexing/text-store.ts";
import { indexJob } from "../../server/pages/jobs/extract.ts";
import { search } from "../../server/search/search.ts";
import { fingerprintOf } from "../../server/util/fingerprint.ts";
import { asDraft, talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";

const library = {
  "a.slide": talkWithBody("word apple 並行処理\n\n: note"),
  "b.slide": talkWithBody("word\n\n.code code/b.go"),
  "in/c.slide": talkWithBody("word\n\n.image c.png\n\n.image later.png"),
  "code/b.go": "package banana\n",
  "in/c.png": "picture",
};
const documents = ["a.slide", "b.slide", "in/c.slide"];
const open = (folder) => new ContentLoader().open(new ContentRoot(folder));
const listIndexes = (cache) => fs.readdirSync(cache).filter((name) => name.endsWith(".index"));

/** Does what a server does at its start, up to where it would parse the documents that it lacks. */
async function restore(folder, cache, { plugins = [], rootUrl = "/", minDocuments = 1 } = {}) {
  const entries = new DocumentEntries(new FileTable(folder, () => {}), cache);
  const site = { folder, plugins, pageOptions: { rootUrl, play: true } };
  const stored = new StoredIndex({ folder: cache, site: "site", minDocuments }, site, entries);
  await stored.restore(await open(folder));
  const find = (query) => {
    entries.textIndex.publish(searchablesOf(entries.byPath.values()));
    return search(entries.textIndex, { query }, "/");
  };
  return { entries, stored, find, paths: [...entries.byPath.keys()] };
}

async function store(folder, cache, options = {}) {
  const files = () => fs.readdirSync(folder, { recursive: true }).map((path) => join(folder, path));
  await expect.poll(() => [folder, ...files()].map(fingerprintOf), { interval: 5 }).not.toContain("unsettled");
  const index = await restore(folder, cache, options);
  for (const path of documents) {
    const content = await open(folder);
    const result = await indexJob({ path }, { content, options: { rootUrl: "/" } });
    index.entries.add(path, { ...result, fingerprints: content.files.fingerprints });
    index.stored.noteChanges(1);
  }
  await index.stored.saveIfWorthwhile();
  return index;
}

async function createStored(options) {
  const [folder, cache] = [createTempFolder(library), join(createTempFolder(), "index")];
  const index = await store(folder, cache, options);
  return { ...index, folder, cache, file: join(cache, listIndexes(cache)[0]) };
}

test("a restored index gives the same answers, and only its owner may read it", async () => {
  const { folder, cache, file, find, entries } = await createStored();
  const restored = await restore(folder, cache);
  expect(restored.paths).toEqual(documents);
  expect(["word", "banana", "note"].map((query) => restored.find(query).total)).toEqual([3, 1, 0]);
  for (const query of ["word", "banan", "aple", "処理", '"word apple"'])
    expect(restored.find(query)).toEqual(find(query));
  const { summary, details } = restored.entries.byPath.get("in/c.slide");
  expect([summary, details.at(0).uses.named]).toEqual([entries.byPath.get("in/c.slide").summary, ["in/c.png"]]);
  expect([cache, file].map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

describe.each(["in place", "in a fresh checkout"])("a change while the server is off, %s", (place) => {
  const write = (files) => (folder) => writeFiles(folder, files);
  const moveAndLink = (from, to) => (folder) => {
    fs.renameSync(join(folder, from), join(folder, to));
    fs.symlinkSync(to, join(folder, from));
  };
  test.each([
    ["nothing", () => {}, []],
    ["a document becomes a draft", write({ "a.slide": asDraft(library["a.slide"]) }), ["a.slide"]],
    ["an included file keeps its size", write({ "code/b.go": "package cherry\n" }), ["b.slide"]],
    ["an included file goes", (folder) => fs.rmSync(join(folder, "code/b.go")), ["b.slide"]],
    ["a missing picture arrives", write({ "in/later.png": "" }), ["in/c.slide"]],
    ["a picture, whose bytes do not matter", write({ "in/c.png": "PICTURE" }), []],
    ["present.toml arrives", write({ "present.toml": 'exclude = ["a.slide"]' }), documents],
    ["git ignores a folder", write({ ".gitignore": "in/\n" }), ["in/c.slide"]],
    ["a folder becomes a link to a private one", moveAndLink("code", ".code"), ["b.slide"]],
  ])("%s", async (_, change, outdated) => {
    const { folder: original, cache } = await createStored();
    const folder = place === "in place" ? original : createTempFolder(library);
    change(folder);
    const { paths, find } = await restore(folder, cache);
    expect(paths).toEqual(documents.filter((path) => !outdated.includes(path)));
    expect(
      find("word")
        .hits.map(({ url }) => url.slice(1, -2))
        .sort(),
    ).toEqual(paths);
  });
});

test("a link to a document is not restored once its target is among other people's code", async () => {
  const [folder, cache] = [createTempFolder(library), createTempFolder()];
  fs.renameSync(join(folder, "a.slide"), join(folder, "code/a.slide"));
  fs.symlinkSync("code/a.slide", join(folder, "a.slide"));
  await store(folder, cache);
  expect((await restore(folder, cache)).paths).toEqual(documents);
  writeFiles(folder, { "code/pyvenv.cfg": "" });
  expect((await restore(folder, cache)).paths).toEqual(["b.slide", "in/c.slide"]);
});

test("a document without a date gets the time of its new file", async () => {
  const { folder, cache } = await createStored();
  fs.utimesSync(join(folder, "a.slide"), 86_400, 86_400);
  const { entries } = await restore(folder, cache);
  expect(entries.byPath.get("a.slide").summary.changed).toBe("1970-01-02T00:00:00.000Z");
});

test("an index is not used under another prefix, or after a change to a plugin or to what that imports", async () => {
  const code = createTempFolder({
    "p.mjs": 'import "./helper.mjs"; import "@a/b/c";',
    "helper.mjs": "",
    "node_modules/@a/b/package.json": "{}",
  });
  const plugins = [join(code, "p.mjs")];
  for (const changed of ["helper.mjs", "node_modules/@a/b/package.json", "p.mjs"]) {
    const { folder, cache } = await createStored({ plugins });
    const count = async (options) => (await restore(folder, cache, options)).paths.length;
    expect([await count({ plugins }), await count({}), await count({ plugins, rootUrl: "/in/" })]).toEqual([3, 0, 0]);
    fs.appendFileSync(join(code, changed), " ");
    expect(await count({ plugins })).toBe(0);
  }
});

test("a damaged, cut or foreign index is not used, and is replaced", async () => {
  const { folder, cache, file } = await createStored();
  const sound = fs.readFileSync(file);
  const places = [...Array.from({ length: 40 }, (_, at) => Math.floor((sound.length * at) / 40)), 3, sound.length - 1];
  const flip = (at) => sound.map((byte, index) => (index === at ? byte ^ 0x41 : byte));
  for (const bytes of [...places.flatMap((at) => [flip(at), sound.subarray(0, at)]), "not an index"]) {
    fs.writeFileSync(file, bytes);
    const { paths, find } = await restore(folder, cache);
    expect([paths, find("word").total]).toEqual([[], 0]);
  }
  fs.writeFileSync(file, sound);
  fs.chmodSync(file, 0o666);
  expect((await restore(folder, cache)).paths).toEqual([]);
  await store(folder, cache);
  expect((await restore(folder, cache)).paths).toEqual(documents);
});

test("two servers may store at once, and old files do not pile up", async () => {
  const [folder, cache] = [createTempFolder(library), createTempFolder()];
  const ages = { "left.part": 1, "unused.index": 31 * 24, "growing.part": 0 };
  for (let hours = 1; hours <= 8; hours++) ages[`${hours}.index`] = hours;
  for (const [name, hours] of Object.entries(ages)) {
    writeFiles(cache, { [name]: "" });
    fs.utimesSync(join(cache, name), new Date(), new Date(Date.now() - hours * 3_600_000));
  }
  await Promise.all([store(folder, cache), store(folder, cache)]);
  expect((await restore(folder, cache)).paths).toEqual(documents);
  const names = fs.readdirSync(cache);
  expect(Object.keys(ages).filter((name) => !names.includes(name))).toEqual(["left.part", "unused.index", "8.index"]);
  expect(names).toHaveLength(9);
});

test("a small library writes nothing, and a cache folder that cannot be made is done without", async () => {
  const [folder, cache] = [createTempFolder(library), createTempFolder()];
  await store(folder, cache, { minDocuments: 4 });
  expect(fs.readdirSync(cache)).toEqual([]);
  expect((await store(folder, join(folder, "a.slide/cache"))).find("word").total).toBe(3);
});

test.each([
  ["in a file", () => createTempFolder()],
  ["where no file can be written", () => join(createTempFolder({ file: "" }), "file/cache")],
])("much text is kept %s, and outlasts the removal of other text", (_, createFolder) => {
  const folder = createFolder();
  const texts = new TextStore(folder);
  const valuesOf = (index) => [`é\ud800 ${index}`, { text: `${index}`.repeat(index % 2 ? 10 : 150_000) }, index];
  const lists = Array.from({ length: 80 }, (_, index) => texts.pack(valuesOf(index)));
  const expectValues = (index) =>
    expect([0, 1, 2, 3].map((at) => lists[index].at(at))).toEqual([...valuesOf(index), undefined]);
  for (const index of [79, 0, 77, 78, 41]) expectValues(index);
  texts.retain(lists.slice(50));
  for (const index of [50, 79, 78]) expectValues(index);
  expect(fs.existsSync(folder) ? fs.readdirSync(folder) : []).toEqual([]);
});
