import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../check/support.ts";
import { startApp } from "../support/app.ts";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

/** These are the ways to refer to a file. `URL` stands for the file's URL. */
const references = [
  '<img alt="a > b" src="URL">',
  '<img alt="" srcset="URL 2x">',
  '<picture><source srcset="data:image/gif;base64,AA,BB 1x, URL 2x"></picture>',
  '<object data="URL"></object>',
  '<svg><image href="URL"/></svg>',
  '<div style="background: url(URL)">Text</div>',
  "<style>p { background: image-set('URL' 1x) }</style>",
  '{style="background: url(URL)"}\nText',
  "![](URL)",
  ".background URL",
];
const names = references.map((_, index) => `p${index}.png`);
const talkWithReferences = (urlPrefix) =>
  talkWithBody(references.map((text, index) => text.replace("URL", urlPrefix + names[index])).join("\n\n"));
const pictures = Object.fromEntries(names.map((name) => [name, name]));

describe("every kind of reference to a file", () => {
  test("lets a viewer fetch the file when only that document is served", async () => {
    const files = {
      "a.slide": `${talkWithReferences("")}\n<!-- <img src="unused.png"> -->\n`,
      ...pictures,
      "unused.png": "x",
    };
    const { getAsViewer } = await startApp(files, { contentPath: "a.slide" });
    for (const name of names) await getAsViewer(`/${name}`).expect(200);
    await getAsViewer("/unused.png").expect(404);
  });

  test("is checked by present check", async () => {
    expect((await check({ "a.slide": talkWithReferences(""), ...pictures })).found).toEqual([]);
    const { messages } = await check({ "a.slide": talkWithReferences("") });
    expect(messages.map((message) => /p\d+\.png/.exec(message)[0]).sort()).toEqual(names);
  });

  test("gets the prefix, in each view and in a query", async () => {
    const { get } = await startApp({ "a.slide": talkWithReferences("/") }, { prefix: "/talks", presenter: "local" });
    for (const path of ["a.slide", "a.slide?view=read", "a.slide?view=presenter", "-/api/doc/a.slide"]) {
      const { text } = await get(`/talks/${path}`).expect(200);
      // A query's HTML has no slides, and so no background.
      for (const name of path.startsWith("-") ? names.slice(0, -1) : names) expect(text).toContain(`/talks/${name}`);
      expect(text).not.toMatch(/(?<!\/talks)\/p\d+\.png/);
    }
  });

  test("is made relative by build, and embedded by export", async () => {
    const cwd = createTempFolder({ "sub/a.slide": talkWithReferences("/"), ...pictures });
    const out = join(createTempFolder(), "site");
    expect((await runPresent(["build", ".", "-o", out], { cwd })).status).toBe(0);
    expect((await runPresent(["export", "sub/a.slide", "-o", `${out}.html`], { cwd })).status).toBe(0);
    const [built, exported] = [join(out, "sub/a.slide.html"), `${out}.html`].map((file) => readFileSync(file, "utf8"));
    for (const name of names) {
      expect([built.includes(`../${name}`), existsSync(join(out, name))], name).toEqual([true, true]);
      expect(exported, name).toContain(`base64,${btoa(name)}`);
    }
  });
});

describe("under a prefix", () => {
  const options = { prefix: "/talks", presenter: "local" };

  test("a content folder may have the prefix's name, and a URL with the prefix written out still works", async () => {
    const urls = ["/talks/p.png", "/talks/talks/p.png", "/talks/top.png", "/talks/missing.png"];
    const files = {
      "a.slide": talkWithBody(urls.map((url) => `![](${url})`).join("\n")),
      "talks/p.png": "p",
      "top.png": "t",
    };
    const { text } = await (await startApp(files, options)).get("/talks/a.slide");
    expect(Array.from(text.matchAll(/<img src="(.*?)"/g), ([, url]) => url)).toEqual([
      "/talks/talks/p.png",
      "/talks/talks/p.png",
      "/talks/top.png",
      "/talks/talks/missing.png",
    ]);
  });

  test("links in notes, a README, a redirect and the site's stylesheet get the prefix", async () => {
    const files = {
      "a.slide": talkWithBody(": See [this](/b.slide)."),
      "README.md": '# Hi\n\n<img srcset="/r.png 2x">',
      "moved.slide": "---\nredirect: /talks/b.slide\n---\n# Moved\n",
      "present.toml": 'css = "talks/site.css"',
      "talks/site.css": "",
    };
    const { get } = await startApp(files, options);
    await get("/talks/a.slide?view=presenter").expect(200, /href="\/talks\/b.slide"/);
    await get("/talks/").expect(200, /srcset="\/talks\/r.png 2x"/);
    await get("/talks/moved.slide").expect("location", "/talks/talks/b.slide");
    for (const path of ["", "a.slide", "missing"]) {
      expect((await get(`/talks/${path}`)).text).toContain('href="/talks/talks/site.css"');
    }
  });

  test("URLs in an author's stylesheet and page get the prefix, and other files are sent as they are", async () => {
    const files = { "a.css": "p { background: url(/a.png) }", "a.html": "<a href=/b>é</a>", "a.txt": "url(/a.png)" };
    const { get } = await startApp(files, options);
    await get("/talks/a.css")
      .expect("content-type", /text\/css/)
      .expect(200, 'p { background: url("/talks/a.png") }');
    await get("/talks/a.html").expect(200, '<a href="/talks/b">é</a>');
    await get("/talks/a.txt").expect(200, "url(/a.png)");
  });

  test("a link preview's picture has the prefix only once", async () => {
    const { get } = await startApp(
      { "a.article": talkWithBody(".image /p.png") },
      { url: "https://example.test/talks" },
    );
    await get("/talks/a.article").expect(200, /og:image" content="https:\/\/example.test\/talks\/p.png"/);
  });
});
