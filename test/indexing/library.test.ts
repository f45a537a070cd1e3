import { rmSync } from "node:fs";
import { join } from "node:path";
import fastify from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { presentPlugin } from "../../server/app.ts";
import { startApp } from "../support/app.ts";
import { createTalk } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";

const draft = (text) => `---\ndraft: true\n---\n${text}`;
const dated = (title, date, more = "") => `# ${title}\n${date}\n${more}\n## One\n\nText\n`;
const titlesIn = ({ text }) => Array.from(text.matchAll(/<h3><a [^>]*>([^<]*)/g), ([, title]) => title);
const finder = (get) => (query) =>
  expect.poll(
    async () => {
      const { body } = await get(`/-/api/search?q=${encodeURIComponent(query)}`);
      return body.partial ? "partial" : body.hits.map(({ url }) => url).sort();
    },
    { timeout: 20_000 },
  );

test("search opens the very slide or section, holds nothing hidden, and follows edits", async () => {
  const { getAsViewer, get, folder } = await startApp({
    "a b/t.slide": `# Rivers\n\nAda\n\n## One\n\n: whispered\n\nText\n\n## Two\n\n.play m.go /^func/\n\n.include ../draft.slide\n`,
    "a b/m.go": "package unseen\nfunc shownName() {}\n",
    "r.article":
      "# R\n\n## Start\n\n### Deep down\n\nAn <b>est</b>uary[^1]\n\n<p>caf&eacute;</p><p>bar</p>\n\n[^1]: Marginal\n",
    "draft.slide": draft(createTalk("Unready")),
    "moved.slide": `---\nredirect: r.article\n---\n${createTalk("Relocated")}`,
    "_own/x.slide": createTalk("Tucked"),
  });
  const found = finder(get);
  await found("shownName").toEqual(["/a%20b/t.slide#3"]);
  const hit = { url: "/a%20b/t.slide#3", title: "Rivers", section: "Two", slide: 3, context: "func shownName() {}" };
  expect((await getAsViewer("/-/api/search?q=shownname")).body).toEqual({
    total: 1,
    hits: [{ ...hit, marks: [[5, 14]] }],
  });
  for (const word of ["estuary", "marginal", "café bar"]) await found(word).toEqual(["/r.article#deep-down"]);
  for (const word of ["whispered", "unseen", "unready", "relocated", "tucked"]) await found(word).toEqual([]);
  await getAsViewer("/-/search?q=estuary").expect(200, /href="\/r.article#deep-down".*<mark>estuary<\/mark>/);
  for (const bad of ["limit=101", "offset=-1", "limit=x"]) await getAsViewer(`/-/api/search?q=a&${bad}`).expect(400);

  writeFiles(folder, { "a b/m.go": "func otherWords() {}\n", "new/n.md": "# Otherwords" });
  await found("otherwords").toEqual(["/a%20b/t.slide#3", "/new/n.md"]);
  writeFiles(folder, { "r.article": draft("# R\n\n## Start\n\nestuary") });
  rmSync(join(folder, "new"), { recursive: true });
  expect((await getAsViewer("/-/api/search?q=estuary")).body.hits).toEqual([]);
  await found("otherwords").toEqual(["/a%20b/t.slide#3"]);
});

test("the front page, tags, authors, feeds and the sitemap list what is public, as text", async () => {
  const { getAsViewer, origin } = await startApp({
    "x/old.slide": dated("Old", "2 Jan 2006", "Tags: Go, C++\n\nAda Byron\n"),
    "y/new.slide": '<b>New</b> & "odd"\u0001\n2 Jan 2020\nTags: go, <i>\n\nAda Byron\n\n* One\n\nText\n',
    "y/draft.slide": draft(dated("SECRET", "2 Jan 2021", "Tags: SECRET\n")),
  });
  await finder(getAsViewer)("old").toEqual(["/x/old.slide"]);
  const [newer, older] = [expect.stringMatching(/^&lt;b&gt;New/), "Old"];
  for (const path of ["/", "/-/documents", "/-/tags/go", "/-/authors/ada-byron", "/-/authors/Ada%20Byron"])
    expect(titlesIn(await getAsViewer(path).expect(200)), path).toEqual([newer, older]);
  expect(titlesIn(await getAsViewer("/-/tags/go?sort=oldest"))).toEqual([older, newer]);
  expect(titlesIn(await getAsViewer("/-/tags/c_2b_2b"))).toEqual([older]);
  for (const path of ["/-/tags/secret", "/-/tags/go?page=2"]) await getAsViewer(path).expect(404);
  const textOf = async (path) => (await fetch(origin + path)).text();
  for (const path of ["/", "/-/tags", "/-/search?q=<b>", "/-/feed.atom", "/-/sitemap.xml", "/y/new.slide"])
    expect(await textOf(path), path).not.toMatch(/SECRET|<b>|<i>/);

  const atom = await textOf("/-/feed.atom");
  expect(atom).toContain(`<id>${origin}/y/new.slide</id><title>&lt;b&gt;New&lt;/b&gt; &amp; &quot;odd&quot;`);
  expect(atom).not.toContain("\u0001");
  expect(JSON.parse(await textOf("/-/feed.json")).items[1]).toMatchObject({
    url: `${origin}/x/old.slide`,
    date_published: "2006-01-02T11:00:00.000Z",
    authors: [{ name: "Ada Byron" }],
  });
  expect(await textOf("/-/sitemap.xml")).toContain(`<loc>${origin}/x/old.slide</loc>`);
  const page = await textOf("/x/old.slide");
  expect([page.includes('property="og:title" content="Old"'), page.includes("og:url")]).toEqual([true, false]);
});

test("a big folder is sorted and paged, and a very big one is listed by name until asked", async () => {
  const many = (folder, length) =>
    Array.from({ length }, (_, at) => [`${folder}/${at}.slide`, dated(`T${at}`, `2 Jan ${1400 + at}`)]);
  const { getAsViewer } = await startApp(Object.fromEntries([...many("big", 60), ...many("huge", 560)]));
  const ends = async (path) => {
    const titles = titlesIn(await getAsViewer(path).expect(200));
    return [titles.length, titles[0]];
  };
  expect(await ends("/big/")).toEqual([50, "T59"]);
  expect(await ends("/big/?sort=title&page=2")).toEqual([10, "T50"]);
  expect(await ends("/big/?sort=nonsense&page=x")).toEqual([50, "T59"]);
  await getAsViewer("/big/?page=3").expect(404);
  expect(await ends("/huge/?page=2")).toEqual([50, "T50"]);
  expect(await ends("/huge/?sort=newest")).toEqual([50, "T559"]);

  await getAsViewer("/").expect(200, /Reading the library/);
  await expect.poll(() => ends("/"), { timeout: 30_000 }).toEqual([6, "T559"]);
});

test("a viewer of one document gets none of the library", async () => {
  const { getAsViewer } = await startApp(
    { "a.slide": createTalk("A"), "b.slide": createTalk("B") },
    { contentPath: "a.slide" },
  );
  const paths = "search?q=b api/search?q=b documents tags authors/x feed.atom feed.json sitemap.xml".split(" ");
  for (const path of paths) expect((await getAsViewer(`/-/${path}`).expect(404)).text).not.toContain("b.slide");
});

test("under a prefix, every link is under it", async () => {
  const content = createTempFolder({ "x/a.slide": dated("Alpha", "2 Jan 2006", "Tags: go\n\nAda\n") });
  const app = fastify().register(presentPlugin, { prefix: "/in", content, play: false });
  onTestFinished(() => app.close());
  await expect
    .poll(async () => (await app.inject("/in/-/feed.json")).body, { timeout: 20_000 })
    .toContain("/in/x/a.slide");
  for (const path of ["", "-/search?q=alpha", "-/tags/go"]) {
    const { body } = await app.inject(`/in/${path}`);
    expect(body).toContain('href="/in/x/a.slide"');
    expect(body).not.toMatch(/(href|src|action)="\/(?!in\/)/);
  }
});
