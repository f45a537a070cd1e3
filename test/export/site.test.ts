import { readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fastifyStatic from "@fastify/static";
import fastify from "fastify";
import { describe, expect, onTestFinished, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";
import { picture, readFiles, reloadAndRecordRequests, snippet } from "./support.ts";

const source = {
  "é 1/a.slide": `# Alpha\nOldURL: /former/a\n\n## One\n\n![p](/p.svg) [Beta](../b.article#end)\n\n.play main.js\n\n: SECRETNOTE\n\n## Two\n\n$x^2$\n`,
  "é 1/a.slide.recording": snippet.recording,
  "é 1/main.js": snippet["main.js"],
  "b.article": "---\ncss: own.css\n---\n# Beta\n\n## End\n\nText\n",
  "own.css": "h1 { background: url(/p.svg) }",
  "gone.slide": "---\nredirect: b.article\n---\n# Gone\n",
  "draft.slide": "---\ndraft: true\n---\n# SECRETDRAFT\n",
  "p.svg": picture,
  ".env": "SECRET",
  "b.article.old": "SECRET",
  "main.go~": "SECRET",
};

async function buildSite(files = source, flags = []) {
  const cwd = createTempFolder({ secret: "SECRET" });
  writeFiles(join(cwd, "in"), files);
  symlinkSync("../secret", join(cwd, "in/link.txt"));
  symlinkSync(".", join(cwd, "in/loop"));
  const build = (out = "out") => runPresent(["build", "in", "-o", out, ...flags], { cwd });
  return { cwd, out: join(cwd, "out"), build, ...(await build()) };
}

test("a site holds only what the server would give a viewer", async () => {
  const { out, status, stdout } = await buildSite();
  expect([status, stdout]).toEqual([0, "Wrote 3 documents to out\n"]);
  const files = readFiles(out);
  expect(
    Object.keys(files)
      .filter((name) => !name.startsWith("-/"))
      .sort(),
  ).toEqual([
    ".present-build",
    "b.article.html",
    "former/a/index.html",
    "gone.slide.html",
    "index.html",
    "own.css",
    "p.svg",
    "é 1/a.slide.html",
    "é 1/index.html",
    "é 1/main.js",
  ]);
  expect(Object.keys(files).filter((name) => files[name].includes("SECRET"))).toEqual([]);
  expect(files["-/search-index.js"]).toContain("Alpha");
  expect(Object.keys(files).filter((name) => /feed\.|sitemap/.test(name + files["index.html"]))).toEqual([]);
});

test("notes and drafts are included when asked for", async () => {
  const files = readFiles((await buildSite(source, ["-notes", "-drafts"])).out);
  expect(files["é 1/a.slide.html"]).toContain("SECRETNOTE");
  expect(files["draft.slide.html"]).toContain("SECRETDRAFT");
  expect(files["-/search-index.js"]).not.toContain("SECRET");
});

test("a second build removes its own stale files, and nothing else", async () => {
  const { cwd, out, build } = await buildSite({ "a.md": "# A", "sub/b.md": "# B", "c.txt": "c", "d.txt": "d" });
  writeFiles(out, { CNAME: "mine", "c.txt": "changed by hand" });
  const { mtimeMs } = statSync(join(out, "d.txt"));
  for (const name of ["sub", "c.txt"]) rmSync(join(cwd, "in", name), { recursive: true });
  expect((await build()).status).toBe(0);
  expect(readFiles(out)).toMatchObject({ CNAME: "mine", "c.txt": "changed by hand" });
  expect(() => statSync(join(out, "sub"))).toThrow();
  expect(statSync(join(out, "d.txt")).mtimeMs).toBe(mtimeMs);
});

test("a file that no build wrote is never replaced", async () => {
  const { cwd, build } = await buildSite({ "a.md": "# A" });
  writeFiles(cwd, { "home/index.html": "mine" });
  expect(await build("home")).toMatchObject({ status: 1, stderr: expect.stringContaining("index.html is in the way") });
  expect(readFiles(join(cwd, "home"))).toEqual({ "index.html": "mine" });
  expect((await build("in")).status).toBe(2);
});

test("a site within its source is not built into itself, and an author's index keeps its name", async () => {
  const { cwd, build } = await buildSite({ "a.md": "# A", "index.html": "mine" });
  for (const out of ["in/site", "in/site", "in/other"]) expect((await build(out)).status).toBe(0);
  const files = readFiles(join(cwd, "in/other"));
  expect(Object.keys(files).filter((name) => /^(site|other)\//.test(name))).toEqual([]);
  expect(files["index.html"]).toBe("mine");
  expect(files["a.md.html"]).toContain('href="index-2.html"');
});

test("an error is reported with its file and line, and its page is still written", async () => {
  const { out, status, stderr } = await buildSite({ "a.slide": "# A\n\n## B\n\n.code none.go\n.image none.png\n" });
  expect(stderr).toContain("a.slide:6: There is no file none.png");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^in\/a\.slide:5: There is no file none\.go/m)]);
  expect(readFileSync(join(out, "a.slide.html"), "utf8")).toContain("diagnostic");
});

describe.skipIf(isBrowserMissing)("in a browser", () => {
  const open = useBrowser();
  const hosts = {
    "from file://": async (out) => `${pathToFileURL(out)}/`,
    "under a path of a file host": async (root) => {
      const app = fastify({ forceCloseConnections: true }).register(fastifyStatic, { root, prefix: "/deep/down/" });
      onTestFinished(() => app.close());
      return `${await app.listen({ host: "127.0.0.1", port: 0 })}/deep/down/`;
    },
  };

  test.each(Object.keys(hosts))("a site works %s", async (host) => {
    const root = await hosts[host]((await buildSite()).out);
    const page = await open(`${root}index.html`);
    const requests = await reloadAndRecordRequests(page);
    await page.getByRole("link", { name: "é 1" }).click();
    await page.getByRole("link", { name: "Alpha" }).click();
    await page.locator("html.ready").waitFor();
    await page.keyboard.press("ArrowRight");
    await page.getByRole("button", { name: "Run" }).click();
    await page.locator(".output-text").getByText("live").waitFor();
    await page.getByRole("button", { name: "Recording" }).click();
    await page.getByText("replayed").waitFor();
    await page.getByRole("link", { name: "Beta" }).click();
    await page.waitForURL(`${root}b.article.html#end`);

    await page.goto(`${root}gone.slide.html`);
    await page.waitForURL(`${root}b.article.html`);
    await page.goto(`${root}former/a/index.html#3`);
    await page.locator(".current math").waitFor();
    const outsideRequests = requests.filter(({ url }) => !url.startsWith("blob:") && !url.startsWith(root));
    expect([outsideRequests, requests.some(({ url }) => url.endsWith(".woff2"))]).toEqual([[], true]);
    expect(await page.evaluate(() => document.images[0].naturalWidth)).toBe(40);
  });

  test("with notes, N opens a presenter view that follows the slides", async () => {
    const { out } = await buildSite(source, ["-notes"]);
    const page = await open(pathToFileURL(join(out, "é 1/a.slide.html")).href);
    const [notes] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("n")]);
    await notes.getByText("Clock").waitFor();
    await page.keyboard.press("ArrowRight");
    await notes.getByText("SECRETNOTE").filter({ visible: true }).waitFor();
    expect(await page.getByText("SECRETNOTE").isVisible()).toBe(false);
  });
});
