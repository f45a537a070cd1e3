import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openPath } from "../../server/content/open-path.ts";
import { hasSecretName } from "../../server/content/secret-names.ts";
import { readFiles } from "../export/support.ts";
import { startApp } from "../support/app.ts";
import { isBrowserMissing } from "../support/browser.ts";
import { asDraft, createTalk, talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { connectLive } from "../support/live-client.ts";
import { runPresent } from "../support/server.ts";
import { viewerHeaders } from "../support/viewer.ts";

const withText = (names) => Object.fromEntries(names.map((name) => [name, "text\n"]));
const secrets = ["id_rsa", "server.key", "prod.env", "secrets.yaml", "conf/credentials.json", "terraform.tfstate"];
const hiddenDocuments = {
  "under-title.slide": "# hushed\nDraft: true\n\n## S\n",
  "under-comment.slide": `// Copyright\n${asDraft(createTalk("hushed"))}`,
  "conflict.slide": `<<<<<<< HEAD\n${asDraft("=======\n>>>>>>> other\n# hushed\n")}`,
  "legacy.article": "hushed\ndraft: yes\n\n* S\n",
  "plain.md": "<!-- Licence -->\n+++\ndraft = true\n+++\n# hushed\n",
  "json.md": '{\n  "title": "hushed",\n  "draft": true,\n  "weight": 1\n}\nText\n',
  "wide-colon.md": "---\ntitle: hushed\ndraft：true\n---\n",
  "typo/misspelt.md": "---\ntitle: hushed\ndarft: true\n---\n",
  "web/next/draft.slide": asDraft(createTalk("hushed")),
  "draft.slide": asDraft(
    createTalk("hushed", "![](plan.png) ![](logo.png) ![](img/plan.svg)\n\n.code demo.go\n\n.code both.go"),
  ),
  "launch/deep/draft.slide": asDraft(createTalk("hushed")),
  "_later/draft.slide": asDraft(createTalk("hushed", "![](../img/later.png)")),
  "internal/talk.slide": createTalk("hushed", "![](../img/board.png)"),
  "todo.md": "# hushed\n",
  ...Object.fromEntries(
    ["vendor/a", "venv", "code/target", "out", "code/tmp", "web/py311"].map((name) => [
      `${name}/README.md`,
      "# hushed\n",
    ]),
  ),
};
const hiddenFiles = [
  ...secrets,
  ...["plan.png", "demo.go", "note.png", "note.pdf", "img/later.png", "img/inner.png", "launch/budget.txt"],
  ...["data.csv", "internal/a.txt", "vendor/lib/notes.txt", "vendor/other.js", "out/big.bin"],
  ...["img/board.png", "launch/img/a.png", "web/next/a.js", "web/py311/pyvenv.cfg", "web/venv/lib/a.js"],
  ...["web/node_modules/unused/a.js", "web/secrets.json", "out/app/other.json", "alone/vendor/unused.js"],
];
const publicFiles = [
  ...["logo.png", "both.go", "unused.txt", "ca.pem", "linked.csv", "font.woff2", "id_rsa.pub", "secrets.png"],
  ...["vendor/lib/main.js", "vendor/lib/plugins/chunk.js", "kept/target/a.txt", "handout.pdf", "_misc/a.txt"],
  ...["web/node_modules/three/build/three.js", "web/node_modules/three/src/a.js", "web/node_modules/addons/a.js"],
  ...["alone/vendor/lib/a.js", "alone/vendor/lib/b.css", "out/app/hero.png", "out/app/model.json"],
];
const body = `![](logo.png) [CA](ca.pem) [Data](linked.csv)

<script src="vendor/lib/main.js"></script>

.iframe web/demo.html

.iframe out/app/index.html

.code both.go

.code secrets.yaml 1

:\thushed ![](note.png) [Paper](note.pdf)`;
const site = {
  ...withText([...hiddenFiles, ...publicFiles]),
  ...hiddenDocuments,
  "talk.slide": `---\ncss: theme.css\n---\n${createTalk("Open", body)}`,
  "hugo.slide": createTalk("Open", "```yaml\ndraft: true\n```"),
  "code/README.md": "# Open\n",
  "img/plan.svg": '<svg><image href="inner.png"/></svg>',
  "web/demo.html": `<script type="importmap">
    {"imports": {"three": "./node_modules/three/build/three.js", "addons/": "./node_modules/addons/"}}
    </script><script>fetch("secrets.json")</script>`,
  "out/app/index.html": '<script src="js/main.js"></script>',
  "out/app/js/main.js": 'fetch("model.json"); new URL("../hero.png", import.meta.url)',
  "alone/page.html": '<script src="vendor/lib/a.js"></script><img src="../plan.png"><a href="../id_rsa">',
  "theme.css": "@font-face { src: url(font.woff2) }",
  "present.toml": 'exclude = ["internal/", "*.csv", "/todo.md", "!kept/target/"]\n',
  ".gitignore": "/out\n*.pdf\n",
  "code/.gitignore": "tmp/\n",
};
const hidden = [...hiddenFiles, ...Object.keys(hiddenDocuments), "img/plan.svg", "present.toml"];
const published = [...publicFiles, "talk.slide", "hugo.slide"];
const hiddenNames = /hushed|launch|internal|venv|demo\.go|note\.pdf|todo/;

async function findRefused(get, paths) {
  const statuses = await Promise.all(paths.map(async (path) => (await get(`/${path}`).responseType("blob")).status));
  expect(statuses.filter((status) => status !== 200 && status !== 404)).toEqual([]);
  return paths.filter((_, index) => statuses[index] === 404);
}

describe("one rule decides what is private", () => {
  test("for the server, which tells the author", async () => {
    const { get, getAsViewer, logged, origin } = await startApp(site);
    await expect.poll(async () => (await getAsViewer("/unused.txt")).status).toBe(200);
    expect(await findRefused(getAsViewer, [...hidden, ...published])).toEqual(hidden);
    expect(await findRefused(get, hidden)).toEqual([]);
    const folders = [
      "launch",
      "launch/",
      "launch/deep/",
      "launch/img/",
      "typo/",
      "internal/",
      "vendor/",
      "out",
      "-/drafts",
      "-/api/doc/launch/",
    ];
    expect(await findRefused(getAsViewer, folders)).toEqual(folders);
    await expect(connectLive(origin, { path: "launch/" }, viewerHeaders)).rejects.toThrow("404");
    expect(logged.join("\n")).toMatch(/A viewer did not get plan\.png: only drafts or speaker notes use it/);
    expect(logged.join("\n")).toMatch(/under-title\.slide:2: This line is outside the settings/);
  });

  test("for lists, search and suggestions", async () => {
    const { get, getAsViewer } = await startApp(site);
    await expect.poll(async () => (await getAsViewer("/")).text).toContain("handout.pdf");
    for (const path of [
      "",
      "code/",
      "talk.slide",
      "-/documents",
      "-/feed.atom",
      "-/sitemap.xml",
      "-/api/doc/",
      "lanch/",
    ]) {
      expect([path, hiddenNames.exec((await getAsViewer(`/${path}`).buffer()).text)?.[0]]).toEqual([path, undefined]);
    }
    const search = async (word) => (await getAsViewer(`/-/api/search?q=${word}`)).body.total;
    expect([await search("hushed"), await search("open")]).toEqual([0, 3]);
    const drafts = (await get("/-/drafts")).text;
    for (const path of ["draft.slide", "launch/deep/draft.slide", "conflict.slide"])
      expect(drafts).toContain(`href="/${path}"`);
  });

  test("for a static site, unless it is built with its drafts and notes", async () => {
    const [folder, out] = [createTempFolder(site), createTempFolder({})];
    const { stderr } = await runPresent(["build", folder, "-o", out]);
    const isBuilt = (built) => (path) => path in built || `${path}.html` in built;
    const built = readFiles(out);
    expect([...hidden, ...published].filter(isBuilt(built))).toEqual(published);
    expect(
      Object.keys(built).filter((path) => hiddenNames.test(path.startsWith("-/static") ? "" : path + built[path])),
    ).toEqual([]);
    expect(stderr).toMatch(/Left out because its name is that of a key or a secret.*id_rsa/);

    await runPresent(["build", folder, "-drafts", "-notes", "-o", out]);
    const wanted = ["draft.slide", "plan.png", "note.png", "img/inner.png"];
    expect([...wanted, ...secrets, "todo.md", "internal/talk.slide"].filter(isBuilt(readFiles(out)))).toEqual(wanted);
  });
});

test("a viewer of one document gets the files that its demo's script names, unless they are secret", async () => {
  const files = {
    ...withText(["data.json", "secrets.json", "other.json"]),
    "t.slide": talkWithBody(".iframe demo.html"),
    "demo.html": '<script>fetch("data.json"); fetch("secrets.json")</script>',
  };
  const { getAsViewer } = await startApp(files, { contentPath: "t.slide" });
  await expect.poll(async () => (await getAsViewer("/secrets.json")).status).toBe(404);
  expect(await findRefused(getAsViewer, ["data.json", "other.json"])).toEqual(["other.json"]);
});

test("a new draft's picture is not served before the index of a large library has seen that draft", async () => {
  const library = withText(Array.from({ length: 3000 }, (_, index) => `many/${index}/a.txt`));
  const { folder, getAsViewer } = await startApp(library);
  await expect.poll(async () => (await getAsViewer("/many/0/a.txt")).status).toBe(200);
  writeFiles(folder, { "d.slide": asDraft(talkWithBody("![](a.png)")), "a.png": "" });
  expect([404, 503]).toContain((await getAsViewer("/a.png")).status);
});

test("a picture is withheld as soon as its talk becomes a draft, under any name, whatever page asks for it", async () => {
  const talk = talkWithBody("![](a.png)");
  const { folder, origin, getAsViewer } = await startApp({
    "t.slide": talk,
    "u.slide": talkWithBody("Text"),
    "a.png": "",
  });
  symlinkSync("a.png", join(folder, "link.png"));
  const statuses = () =>
    Promise.all(
      [
        ["a.png", "t.slide"],
        ["a.png", "u.slide"],
        ["link.png", "%"],
      ].map(async ([path, from]) => (await getAsViewer(`/${path}`).set("referer", `${origin}/${from}`)).status),
    );
  await expect.poll(statuses).toEqual([200, 200, 200]);
  writeFileSync(join(folder, "t.slide"), asDraft(talk));
  await expect.poll(statuses).toEqual([404, 404, 404]);
});

test.each([
  'title = "Unclosed\nexclude = [\n  "a b.slide", # b.slide stays\n]\n',
  'exlude = ["a b.slide"]\ninclude = ["b.slide"]',
  "exclude = [a*.slide]",
  "exclude = [“a b.slide”]",
  'exclude = ["a b.slide]',
  'exclude: ["a b.slide"]',
  '[site]\nexclude = ["a b.slide"]',
  'exclude = ["*.csv"]\nexclude = ["a b.slide"]',
  'exclude = "*.csv, a b.slide"',
  "exclude = ['.\\a b.slide']",
])("a slip in present.toml does not publish what it excludes: %j", async (settings) => {
  const talks = { "a b.slide": createTalk("A"), "b.slide": createTalk("B") };
  const folder = createTempFolder({ "present.toml": settings, ...talks });
  const [content] = await openPath({ folder }, folder);
  expect(Object.keys(talks).filter((name) => content.isExcluded(name))).toEqual(["a b.slide"]);
});

test("a viewer gets neither a present.toml with a slip in it, nor what that excludes", async () => {
  const talks = { "a.slide": createTalk("A"), "b.slide": createTalk("B") };
  const { getAsViewer } = await startApp({ "present.toml": 'exclude = ["a.slide]', ...talks });
  expect(await findRefused(getAsViewer, ["a.slide", "b.slide", "present.toml"])).toEqual(["a.slide", "present.toml"]);
});

test("viewers get the files that the site's stylesheet and -base use, though a draft uses them too", async () => {
  const shared = ["logo.png", "bar.png", "back.png", "vendor/brand.css"];
  const base = createTempFolder({
    "views/bar.hbs": '<img src="{{root}}bar.png"><link rel="stylesheet" href="/vendor/brand.css">',
    "static/extra.css": "body { background: url(/back.png) }",
  });
  const files = {
    ...withText([...shared, "plan.png"]),
    "present.toml": 'css = "/site.css"',
    "site.css": ':root { --logo: url("/logo.png") }',
    "d.slide": asDraft(talkWithBody("![](bar.png) ![](back.png) ![](plan.png)")),
  };
  const { folder, getAsViewer } = await startApp(files, { base });
  await expect.poll(async () => (await getAsViewer("/plan.png")).status).toBe(404);
  expect(await findRefused(getAsViewer, shared)).toEqual([]);
  const out = createTempFolder({});
  await runPresent(["build", folder, "-base", base, "-o", out]);
  expect(Object.keys(files).filter((path) => path.includes(".png") && path in readFiles(out))).toEqual(
    shared.slice(0, 3),
  );
});

test("the repository's .gitignore applies to a folder inside it, unless it ignores that folder itself", async () => {
  const talks = Object.fromEntries(
    ["a/t.slide", "a/gen/t.slide", "b/t.slide", "b/in/t.slide"].map((path) => [path, createTalk("T")]),
  );
  for (const [contentPath, paths, refused] of [
    ["a", ["t.slide", "gen/t.slide"], ["gen/t.slide"]],
    ["b", ["t.slide", "in/t.slide"], []],
  ]) {
    const { folder, getAsViewer } = await startApp({ ...talks, ".gitignore": "/a/gen\nb\n" }, { contentPath });
    mkdirSync(join(folder, ".git"));
    expect(await findRefused(getAsViewer, paths)).toEqual(refused);
  }
});

test.skipIf(isBrowserMissing)(
  "an export with notes or of a draft is withheld even when a talk links to it",
  async () => {
    const exports = {
      "notes.html": ["t.slide", "-notes"],
      "notes.pdf": ["t.slide", "-handout"],
      "notes.pptx": ["t.slide"],
      "draft.html": ["d.slide"],
      "clean.html": ["t.slide"],
      "clean.pptx": ["t.slide", "-notes=false"],
    };
    const names = Object.keys(exports);
    const { folder, getAsViewer } = await startApp({
      "t.slide": talkWithBody(": Note"),
      "d.slide": asDraft(createTalk("D")),
      "index.md": names.map((name) => `[${name}](${name})`).join("\n"),
    });
    for (const [name, args] of Object.entries(exports))
      await runPresent(["export", ...args, "-o", name], { cwd: folder });
    expect(await findRefused(getAsViewer, names)).toEqual(names.slice(0, 4));
    const { stdout } = await runPresent(["check", "index.md"], { cwd: folder });
    expect(stdout.match(/\S+(?= is an export that holds)/g)).toEqual(names.slice(0, 4));
  },
);

test("secrets are known by their names, and ordinary files about them are not taken for one", () => {
  const secret = "ID_ED25519 deploy_rsa a.PEM staging.env.old db-passwords.txt client_secret_123.apps.json credentials";
  const ordinary =
    "id_rsa.pub secrets.go secret-santa.png credentials.ts keys.json prod.env.example passwords.pdf env.go";
  expect(`${secret} ${ordinary}`.split(" ").filter(hasSecretName)).toEqual(secret.split(" "));
});
