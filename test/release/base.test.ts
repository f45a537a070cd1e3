import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { commitFile, createApp, expectReleased, fixture, releases } from "./support.ts";

const findMarks = (text) => Array.from(text.matchAll(/⟦(.*?)⟧/gs), ([, mark]) => mark);

/**
 * Makes a template print a mark such as `⟦head:3 title=Tides⟧` for each field that is filled. Fields that hold markup
 * and the conditions of blocks get a mark with no value, because later versions may change the markup.
 */
function addMarks(name, template) {
  const tag = /\{\{~?(\{|#(?:if|unless|each|with) |else if )?([\w.@]+)\}\}\}?/g;
  return template.replace(tag, (all, kind, field, offset) => {
    if (field === "else") return all;
    const label = `${name}:${template.slice(0, offset).split("\n").length} ${field}`;
    if (kind === "else if ") return `${all}⟦${label}⟧`;
    return `{{#if ${field}}}⟦${label}${kind ? "" : `={{${field}}}`}⟧{{/if}}${all}`;
  });
}

/** Returns content that has enough documents and folders for pages of a list, and an error in `present.toml`. */
function createLargeSite() {
  const documents = Array.from({ length: 401 }, (_, index) => [
    `many/${1000 + index}.md`,
    `---\ndate: ${1600 + index}-01-02\n---\n# Page ${index}`,
  ]);
  const folders = Array.from({ length: 16 }, (_, index) => [`wide/${10 + index}/a.txt`, ""]);
  const others = {
    "wide/a.md": "---\ndate: 1500-01-02\n---\n# A",
    "empty/.keep": "",
    "wide/untitled.md": "---\ndate: 1501-01-02\ncss: /a.css\n---\nText",
    "present.toml": 'title = "Large"\nunknown = 1',
  };
  return createTempFolder({ ...Object.fromEntries([...documents, ...folders]), ...others });
}

/** Returns a server whose index stays unfinished, because a plugin's command never returns. */
function createIndexingApp(base) {
  const documents = Array.from({ length: 601 }, (_, index) => [`site/a/${index}.slide`, "# T\n\n## S\n\n.wait"]);
  const root = createTempFolder(Object.fromEntries(documents));
  writeFiles(root, {
    "site/present.toml": 'title = "Slow"',
    "wait.mjs": "export default { commands: { wait: () => new Promise(() => {}) } };",
  });
  return createApp({ base, content: join(root, "site"), plugins: [join(root, "wait.mjs")], renderTimeoutSeconds: 600 });
}

/**
 * Version 0.1.0 kept the front page of a few hundred documents waiting, and listed a folder without documents among the
 * first. Its templates now get the latest documents there, and that folder in their second list of folders.
 */
function correctFrontPage({ "large /": marks }) {
  delete marks["listing:27 isAwaited"];
  Object.assign(marks, {
    "listing:22 latest": [""],
    "listing:35 url": ["./many", "./wide"],
    "listing:35 name": ["many", "wide"],
    "listing:60 url": ["./empty"],
  });
}

describe.each(releases)("a -base folder with the views of %s", (version) => {
  const released = fixture("releases", version, "base");
  const names = readdirSync(join(released, "views")).map((file) => file.replace(".hbs", ""));

  test("replaces every template, every partial and a static file", async () => {
    const app = await createApp({ content: fixture("site"), base: released });
    const read = async (path) => (await app.inject(path)).body;
    const paths = ["/", "/tides.slide", "/log.md", "/-/tags", "/-/search?q=sea", "/none"];
    const pages = (await Promise.all(paths.map(read))).join();
    expect(names.filter((name) => !pages.includes(`<!-- base: ${name} -->`))).toEqual([]);
    expect(await read("/-/static/icon.svg")).toContain("From the base folder");
    for (const url of new Set(pages.match(/\/-\/static\/[^"]+/g)))
      expect([url, (await app.inject(url)).statusCode]).toEqual([url, 200]);
  });

  test("gets every field that its templates use, with the released values", async () => {
    const base = createTempFolder();
    cpSync(released, base, { recursive: true });
    const labels = names.flatMap((name) => {
      const file = join(base, "views", `${name}.hbs`);
      const template = addMarks(name, readFileSync(file, "utf8"));
      writeFileSync(file, template);
      return findMarks(template).map((mark) => mark.split("=")[0]);
    });

    const marks = {};
    async function visit(site, app, paths) {
      const isIndexing = async () => (await app.inject("/-/api/search?q=a")).json().partial;
      if (site !== "indexing") await expect.poll(isIndexing, { timeout: 50_000 }).toBeUndefined();
      const pages = await Promise.all(paths.map((path) => app.inject(path)));
      for (const [index, { body }] of pages.entries()) {
        // A long list repeats the same fields, so two values of each are enough.
        const found = [...new Set(findMarks(body))];
        const values = {};
        for (const [label, ...value] of found.map((mark) => mark.split("=")))
          values[label] = [...(values[label] ?? []), value.join("=")].slice(0, 2);
        marks[`${site} ${paths[index]}`] = values;
      }
    }
    const content = fixture("site");
    const indexing = visit("indexing", await createIndexingApp(base), ["/", "/-/documents", "/-/search?q=none"]);
    const paths = `/ /more/ /tides.slide?view=read /more/knots.article /log.md /-/documents /-/tags /-/tags/sea
      /-/search?q=fathoms /tide.slide`.split(/\s+/);
    await visit("site", await createApp({ base, content, url: "https://talks.example.test" }), paths);
    const large = await createApp({ base, content: createLargeSite() });
    await visit("large", large, [
      "/",
      "/many/?page=2&sort=name",
      "/many/1000.md",
      "/wide/",
      "/wide/untitled.md",
      "/empty/",
    ]);
    const hosted = { auth: "public", oidcIssuer: "http://127.0.0.1:1", oidcClientId: "talks" };
    await visit("hosted", await createApp({ base, content, hosted, url: "http://localhost" }), ["/-/authors"]);
    const empty = createTempFolder({ "present.toml": 'title = "Empty"' });
    commitFile(empty, "present.toml");
    await visit("git", await createApp({ base, content: empty, git: "main" }), ["/"]);
    const themed = createTempFolder({
      "a.slide": "---\ntheme: dark\ncss: a.css\n---\n# A",
      "a.css": ":root { --heading: navy; }",
      "present.toml": 'title = "Themed"',
    });
    await visit("themed", await createApp({ base, content: themed }), ["/a.slide"]);
    await indexing;

    const filled = new Set(Object.values(marks).flatMap(Object.keys));
    expect(labels.filter((label) => !filled.has(label))).toEqual([]);
    expectReleased("template-data", marks, [version], version === "0.1.0" ? correctFrontPage : undefined);
  });
});
