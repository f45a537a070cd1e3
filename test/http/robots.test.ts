import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

const files = { "t.slide": "# Talk\n" };
const own = { "robots.txt": "User-agent: *\nDisallow: /\n", "sitemap.xml": "<own/>" };
const robots = "User-agent: *\nAllow: /\n\nSitemap: https://talks.test/sitemap.xml\n";
const advice = "add this line to https://talks.test/robots.txt: Sitemap: https://talks.test/in/sitemap.xml";
const publicAt = (url) => ({ url, hosted: { auth: "public" } });

test("robots.txt names a sitemap at the root, and an author's own files come first", async () => {
  const { get } = await startApp(files, publicAt("https://talks.test"));
  await get("/robots.txt")
    .expect("content-type", /^text\/plain/)
    .expect(200, robots);
  const { text } = await get("/sitemap.xml").expect(200, /<loc>https:\/\/talks.test\/t.slide</);
  await get("/-/sitemap.xml").expect(200, text);

  const withOwn = await startApp({ ...files, ...own }, publicAt("https://talks.test"));
  for (const [name, content] of Object.entries(own)) await withOwn.get(`/${name}`).expect(200, content);
});

test("under a prefix there is only the sitemap, and the log says where to name it", async () => {
  const { get, logged } = await startApp(files, publicAt("https://talks.test/in"));
  await get("/in/sitemap.xml").expect(200, /<loc>https:\/\/talks.test\/in\/t.slide</);
  for (const path of ["/robots.txt", "/in/robots.txt"]) await get(path).expect(404);
  expect(logged.join()).toContain(advice);
});

test("a site with sign-in, or of one document, tells a crawler nothing", async () => {
  const closed = await startApp(files, { hosted: { auth: "proxy", trustProxy: ["127.0.0.1"] } });
  const single = await startApp(files, { ...publicAt("https://talks.test"), contentPath: "t.slide" });
  for (const path of ["/robots.txt", "/sitemap.xml"]) {
    await closed.get(path).expect(401);
    await single.get(path).expect(404);
  }
});

test("a static site gets the same files", async () => {
  const build = async (content, ...flags) => {
    const out = join(createTempFolder(), "out");
    const { stdout } = await runPresent(["build", createTempFolder(content), "-o", out, ...flags]);
    const names = readdirSync(out).filter((name) => /^(robots|sitemap)/.test(name));
    return { stdout, written: Object.fromEntries(names.map((name) => [name, readFileSync(join(out, name), "utf8")])) };
  };
  const [atRoot, withOwn, underPath, withoutUrl] = await Promise.all([
    build(files, "-url", "https://talks.test/"),
    build({ ...files, ...own }, "-url", "https://talks.test/"),
    build(files, "-url", "https://talks.test/in/"),
    build(files),
  ]);
  const sitemapWith = (url) => ({ "sitemap.xml": expect.stringContaining(`<loc>${url}</loc>`) });
  expect(atRoot.written).toEqual({ "robots.txt": robots, ...sitemapWith("https://talks.test/t.slide.html") });
  expect(underPath.written).toEqual(sitemapWith("https://talks.test/in/t.slide.html"));
  expect([withOwn.written, withoutUrl.written]).toEqual([own, {}]);
  expect([underPath.stdout.includes(advice), atRoot.stdout.includes("robots")]).toEqual([true, false]);
});
