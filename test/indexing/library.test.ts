import { rmSync } from "node:fs";
import { join } from "node:path";
import fastify from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { presentPlugin } from "../../server/app.ts";
import { startApp } from "../support/app.ts";
import { asDraft, createTalk } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";

const datedTalk = (title, date, more = "") => `# ${title}\n${date}\n${more}\n## One\n\nText\n`;
const listTitles = ({ text }) => Array.from(text.matchAll(/<h3><a [^>]*>([^<]*)/g), ([, title]) => title);
/** Returns an assertion on the URLs that a search finds, which is retried until the index is complete. */
const createSearchAssertion = (get) => (query) =>
  expect.poll(
    async () => {
      const { body } = await get(`/-/api/search?q=${encodeURIComponent(query)}`);
      return body.partial ? "partial" : body.hits.map(({ url }) => url).sort();
    },
    { timeout: 20_000 },
  );

test("search links to the matching slide or section, finds nothing that is hidden, and follows edits", async () => {
  const { getAsViewer, get, folder } = await startApp({
    "a b/t.slide": `# Rivers\n\nAda\n\n## One\n\n: whispered\n\nText\n\n## Two\n\n.play m.go /^func/\n\n.include ../draft.slide\n`,
    "a b/m.go": "package unseen\nfunc shownName() {}\n",
    "r.article":
      "# R\n\n## Start\n\n### Deep down\n\nAn <b>est</b>uary[^1]\n\n<p>caf&eacute;</p><p>bar</p>\n\n[^1]: Marginal\n",
    "draft.slide": asDraft(createTalk("Unready")),
    "moved.slide": `---\nredirect: r.article\n---\n${createTalk("Relocated")}`,
    "_own/x.slide": createTalk("Tucked"),
  });
  const expectSearch = createSearchAssertion(get);
  await expectSearch("shownName").toEqual(["/a%20b/t.slide#3"]);
  const hit = { url: "/a%20b/t.slide#3", title: "Rivers", section: "Two", slide: 3, context: "func shownName() {}" };
  expect((await getAsViewer("/-/api/search?q=shownname")).body).toEqual({
    total: 1,
    hits: [{ ...hit, marks: [[5, 14]] }],
  });
  for (const word of ["estuary", "marginal", "café bar"]) await expectSearch(word).toEqual(["/r.article#deep-down"]);
  for (const word of ["whispered", "unseen", "unready", "relocated", "tucked"]) await expectSearch(word).toEqual([]);
  await getAsViewer("/-/search?q=estuary").expect(200, /href="\/r.article#deep-down".*<mark>estuary<\/mark>/);
  for (const bad of ["limit=101", "offset=-1", "limit=x"]) await getAsViewer(`/-/api/search?q=a&${bad}`).expect(400);

  writeFiles(folder, { "a b/m.go": "func otherWords() {}\n", "new/n.md": "# Otherwords" });
  await expectSearch("otherwords").toEqual(["/a%20b/t.slide#3", "/new/n.md"]);
  writeFiles(folder, { "r.article": asDraft("# R\n\n## Start\n\nestuary") });
  rmSync(join(folder, "new"), { recursive: true });
  expect((await getAsViewer("/-/api/search?q=estuary")).body.hits).toEqual([]);
  await expectSearch("otherwords").toEqual(["/a%20b/t.slide#3"]);
});

test("the front page, tags, authors, feeds and the sitemap list only public documents, with HTML escaped", async () => {
  const { getAsViewer, origin } = await startApp({
    "x/old.slide": datedTalk("Old", "2 Jan 2006", "Tags: Go, C++\n\nAda Byron\n"),
    "y/new.slide": '<b>New</b> & "odd"\u0001\n2 Jan 2020\nTags: go, <i>\n\nAda Byron\n\n* One\n\nText\n',
    "y/draft.slide": asDraft(datedTalk("SECRET", "2 Jan 2021", "Tags: SECRET\n")),
  });
  await createSearchAssertion(getAsViewer)("old").toEqual(["/x/old.slide"]);
  const [newer, older] = [expect.stringMatching(/^&lt;b&gt;New/), "Old"];
  for (const path of ["/", "/-/documents", "/-/tags/go", "/-/authors/ada-byron", "/-/authors/Ada%20Byron"])
    expect(listTitles(await getAsViewer(path).expect(200)), path).toEqual([newer, older]);
  expect(listTitles(await getAsViewer("/-/tags/go?sort=oldest"))).toEqual([older, newer]);
  expect(listTitles(await getAsViewer("/-/tags/c_2b_2b"))).toEqual([older]);
  for (const path of ["/-/tags/secret", "/-/tags/go?page=2"]) await getAsViewer(path).expect(404);
  const fetchText = async (path) => (await fetch(origin + path)).text();
  for (const path of ["/", "/-/tags", "/-/search?q=<b>", "/-/feed.atom", "/-/sitemap.xml", "/y/new.slide"])
    expect(await fetchText(path), path).not.toMatch(/SECRET|<b>|<i>/);

  const atom = await fetchText("/-/feed.atom");
  expect(atom).toContain(`<id>${origin}/y/new.slide</id><title>&lt;b&gt;New&lt;/b&gt; &amp; &quot;odd&quot;`);
  expect(atom).not.toContain("\u0001");
  expect(JSON.parse(await fetchText("/-/feed.json")).items[1]).toMatchObject({
    url: `${origin}/x/old.slide`,
    date_published: "2006-01-02T11:00:00.000Z",
    authors: [{ name: "Ada Byron" }],
  });
  expect(await fetchText("/-/sitemap.xml")).toContain(`<loc>${origin}/x/old.slide</loc>`);
  const page = await fetchText("/x/old.slide");
  expect([page.includes('property="og:title" content="Old"'), page.includes("og:url")]).toEqual([true, false]);
});

test("a big folder is sorted and paged, and a very big one is sorted by name unless an order is requested", async () => {
  const createTalks = (folder, length) =>
    Array.from({ length }, (_, index) => [`${folder}/${index}.slide`, datedTalk(`T${index}`, `2 Jan ${1400 + index}`)]);
  const { getAsViewer } = await startApp(Object.fromEntries([...createTalks("big", 60), ...createTalks("huge", 560)]));
  const getCountAndFirstTitle = async (path) => {
    const titles = listTitles(await getAsViewer(path).expect(200));
    return [titles.length, titles[0]];
  };
  expect(await getCountAndFirstTitle("/big/")).toEqual([50, "T59"]);
  expect(await getCountAndFirstTitle("/big/?sort=title&page=2")).toEqual([10, "T50"]);
  expect(await getCountAndFirstTitle("/big/?sort=nonsense&page=x")).toEqual([50, "T59"]);
  await getAsViewer("/big/?page=3").expect(404);
  expect(await getCountAndFirstTitle("/huge/?page=2")).toEqual([50, "T50"]);
  expect(await getCountAndFirstTitle("/huge/?sort=newest")).toEqual([50, "T559"]);

  await getAsViewer("/").expect(200, /Reading the library/);
  await expect.poll(() => getCountAndFirstTitle("/"), { timeout: 30_000 }).toEqual([6, "T559"]);
});

test("when one document is served, a viewer gets no search, lists or feeds", async () => {
  const { getAsViewer } = await startApp(
    { "a.slide": createTalk("A"), "b.slide": createTalk("B") },
    { contentPath: "a.slide" },
  );
  const paths = "search?q=b api/search?q=b documents tags authors/x feed.atom feed.json sitemap.xml".split(" ");
  for (const path of paths) expect((await getAsViewer(`/-/${path}`).expect(404)).text).not.toContain("b.slide");
});

test("under a prefix, every link has the prefix", async () => {
  const content = createTempFolder({ "x/a.slide": datedTalk("Alpha", "2 Jan 2006", "Tags: go\n\nAda\n") });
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
