import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { namesIn } from "../../server/catalog/author-names.ts";
import { parse } from "../../server/index.ts";
import { readFiles } from "../export/support.ts";
import { startApp } from "../support/app.ts";
import { asDraft, createTalk } from "../support/documents.ts";
import { runPresent } from "../support/server.ts";

const linksIn = (html) => Array.from(html.matchAll(/(?:href|action)="([^"]*)"/g), ([, url]) => url);

test.each([
  ["Damien Neil and Jonathan Amsterdam", ["Damien Neil", "Jonathan Amsterdam"]],
  ["Jean de Klerk, Matt T. Proud, and Ran Tao & Li Wei", ["Jean de Klerk", "Matt T. Proud", "Ran Tao", "Li Wei"]],
  ["Russ Cox, for the Go team", ["Russ Cox"]],
  ["Jeremy Faller and Steve Francia, on behalf of the Go team", ["Jeremy Faller", "Steve Francia"]],
  ["Russ Cox, July 2011; updated by Shenghou Ma, May 2013", ["Russ Cox", "Shenghou Ma"]],
  ["Ada Park (Example), Staff Engineer", ["Ada Park"]],
  ["Sam Reed, Jr.", ["Sam Reed, Jr."]],
  ["Park, Ada", ["Park, Ada"]],
  ["张伟、李娜", ["张伟", "李娜"]],
  ["Ada and Sam", ["Ada", "Sam"]],
  ["The Research and Development Team", ["The Research and Development Team"]],
  ["GopherCon\n25 April 2014\n\nAda Park\nada@example.com", ["Ada Park"]],
  ["Strange Loop\nSeptember 2014\n\nAda Park", ["Ada Park"]],
  ["Sydney Go Meetup\n\n9 Nov 2012\n\nhttps://example.com\n\ndotGo\n\nAda Park", ["Ada Park"]],
  ["Ada Park\nMarch 2024", ["Ada Park"]],
  ["Ada Park\nGopherCon 2024\n\nSam Reed\nGopherCon 2024", ["Ada Park", "Sam Reed"]],
  ["Ada Bacon\n\nDeShawn\n@deshawn", ["Ada Bacon", "DeShawn"]],
])("the authors in %j are %j", async (blocks, names) => {
  const { authors } = (await parse(`# T\n\n${blocks}\n\n## S\n`, { file: "t.slide" })).header;
  expect(authors.flatMap((author) => namesIn(author, authors))).toEqual(names);
});

describe("a phrase in quotes", () => {
  const files = {
    "a.slide": createTalk("Alpha", `${"The pool has a worker. ".repeat(30)}\n\nA worker-pool, at the café.`),
    "b.slide": createTalk("Beta", "Each worker has a pool. Worker pools are many. 並行の処理"),
    "c.slide": createTalk("The worker pool", "A pool. 並行処理について"),
  };
  test.each([
    ['"worker pool"', ["/a.slide#2", "/c.slide"]],
    ["“pool at the cafe”", ["/a.slide#2"]],
    ['"worker pool" alpha', ["/a.slide#2"]],
    ['"pool worker"', ["/b.slide#2"]],
    ["「並行処理」", ["/c.slide#2"]],
    ['"wroker pool"', []],
    ['"has a pool', ["/a.slide#2", "/b.slide#2"]],
  ])("%s finds %j", async (query, urls) => {
    const { get } = await startApp(files);
    const { hits } = (await get(`/-/api/search?q=${encodeURIComponent(query)}`)).body;
    expect(hits.map(({ url }) => url).sort()).toEqual(urls);
    if (urls[0] === "/a.slide#2" && query.match(/["”]/g).length % 2 === 0)
      expect(hits.at(-1).context).toContain("worker-pool");
  });
});

test("a folder that is also reached by a link is listed and built once, under its own name", async () => {
  const { folder, get } = await startApp({
    "years/2027/t.slide": createTalk("Rivers"),
    "years/2027/a.png": "",
    "_store/u.slide": createTalk("Lakes", "![](/latest/a.png) [Rivers](/latest/t.slide#2) [All](/latest/)"),
  });
  for (const [link, target] of [
    ["latest", "years/2027"],
    ["years/loop", ".."],
    ["lakes", "_store"],
  ])
    symlinkSync(target, join(folder, link));
  expect(linksIn((await get("/")).text).filter((url) => url.startsWith("./"))).toEqual(["./lakes/", "./years/"]);
  expect(
    linksIn((await get("/-/documents")).text)
      .filter((url) => url.endsWith(".slide"))
      .sort(),
  ).toEqual(["/lakes/u.slide", "/years/2027/t.slide"]);
  await get("/latest/t.slide").expect(200);

  await runPresent(["build", ".", "-o", ".out"], { cwd: folder });
  const built = readFiles(join(folder, ".out"));
  const documents = Object.keys(built).filter((path) => /^[^-].*\.(slide\.html|png)$/.test(path));
  expect(documents.sort()).toEqual(["_store/u.slide.html", "years/2027/a.png", "years/2027/t.slide.html"]);
  for (const url of ["a.png", "t.slide.html#2", "index.html"])
    expect(built["_store/u.slide.html"]).toContain(`"../years/2027/${url}"`);
  expect(linksIn(built["-/documents.html"])).toContain("../_store/u.slide.html");
});

describe("the library's pages", () => {
  const header = (date) => `# T\n${date}\nTags: Go\n\nAda Park and Sam Reed, for the Go team\n\n## S\n`;
  const files = {
    "a.article": header("March 4, 2024"),
    "in/t.slide": header("2023/11/02"),
    "d.article": asDraft(header("1 Jan 2020")),
  };
  const topics = ["-/authors/ada-park", "-/authors/sam-reed", "-/tags/go"];

  test("are linked from documents and from errors, hosted under a prefix too", async () => {
    const { get } = await startApp(files, { prefix: "/talks", hosted: { auth: "public" } });
    const expectLinks = async (path, wanted) =>
      expect(linksIn((await get(`/talks/${path}`)).text)).toEqual(
        expect.arrayContaining(wanted.map((url) => `/talks/${url}`)),
      );
    for (const path of ["a.article", "in/t.slide"]) await expectLinks(path, ["", "-/search", ...topics]);
    await expectLinks("missing", ["", "-/search"]);
    for (const url of topics) await get(`/talks/${url}`).expect(200, /2 documents/);
    expect((await (await startApp(files)).get("/d.article")).text).not.toMatch(/-\/(authors|tags)\//);
  });

  test("are not linked where a reader cannot have them", async () => {
    const { folder, getAsViewer } = await startApp(files, { contentPath: "a.article" });
    await runPresent(["export", "a.article", "-o", ".a.html"], { cwd: folder });
    for (const html of [
      (await getAsViewer("/a.article")).text,
      (await getAsViewer("/missing")).text,
      readFiles(folder)[".a.html"],
    ]) {
      expect(linksIn(html).filter((url) => /-\/(search|authors|tags)/.test(url) && url.length < 99)).toEqual([]);
    }
  });

  test("write all dates in one form", async () => {
    const { text } = await (await startApp(files)).get("/-/documents");
    expect(text.match(/(?<=<span>)[^<]*20\d\d[^<]*/g)).toEqual(["4 March 2024", "2 November 2023"]);
  });
});
