import { describe, expect, test } from "vitest";
import { DeckStyleSheet } from "../../server/parse/dialects/styles.ts";
import { startApp } from "../support/app.ts";
import { parseWith } from "./support.ts";

const ruled = "# One\n\n---\n\n# Two\n";

describe("a .md file", () => {
  test.each([
    [`---\nmarp: true\nheader: **a**: b\n---\n${ruled}`, "marp"],
    [`${ruled}\n![bg left](a.png)`, "marp"],
    [`<!-- _class: lead -->\n${ruled}`, "marp"],
    [`---\ntheme: seriph\n---\n${ruled}`, "slidev"],
    ["# One\n\n---\nlayout: center\n---\n\n# Two\n", "slidev"],
    [`${ruled}\n<div v-click>a</div>`, "slidev"],
    [`${ruled}\nNote: Say this\n\n---\n\nEnd`, "reveal"],
    [`${ruled}\n- a <!-- .element: class="fragment" -->`, "reveal"],
    [`---\nformat: reveal\n---\n${ruled}`, "reveal"],
    [`---\nmarp: ture\n---\n${ruled}`, "marp"],
    [`--\nmarp: true\n---\n${ruled}`, "marp"],
    [`theme: seriph\n---\n${ruled}`, "slidev"],
    [`---\nmarp: true\n\n${ruled}`, "marp"],
    ["# One\n\n<!-- Greet the room. -->\n\n---\n\n# Two\n\n<!--\nThank them all.\n-->\n", "marp"],
    [`---\ntheme: default\n---\n${ruled}\n<!-- Thank them all. -->`, "marp"],
    [`${ruled}\n<!-- Written in a hurry. -->`, undefined],
    ["a\n<!-- prettier-ignore-end -->\n\n---\n\nb\n<!-- TODO: write some more -->", undefined],
    [ruled, undefined],
    [`---\nmarp: false\n---\n${ruled}\n![bg](a.png)`, undefined],
    [`---\nformat: article\nmarp: true\n---\n${ruled}`, undefined],
    [`---\nformat: pdf\nlayout: post\npaginate: 5\ntheme: dark\n---\n${ruled}`, undefined],
    [`${ruled}\n\`<!-- _class: lead -->\`\n\n\`\`\`md\n![bg](a.png)\n<v-click>\n\`\`\``, undefined],
    [`${ruled}\nNote: It may fail.\n\n## More\n\n---\n\nEnd`, undefined],
  ])("%j is for %s", async (text, dialect) => {
    const deck = await parseWith(text, {}, "a.md");
    expect([deck.dialect, deck.kind, deck.diagnostics]).toEqual([dialect, dialect ? "talk" : "article", []]);
  });

  test("is told by its tool's files and by present.toml, in pages and in listings", async () => {
    const { get } = await startApp({
      "present.toml": '[format]\n"set/*.md" = "reveal"\n"b.md" = "article"',
      "marp/.marprc.yml": "html: true",
      "slidev/shared/one.md": "# One\n\n<!-- Greet the room. -->",
      "page/index.html": '<section data-markdown="README.md">',
      "page/README.md": ruled,
      "slidev/package.json": '{ "dependencies": { "@slidev/cli": "1" } }',
      ...Object.fromEntries(
        ["set/a", "set/b", "marp/in/a", "marp/README", "marp/history-of-c", "slidev/a", "a"].map((name) => [
          `${name}.md`,
          ruled,
        ]),
      ),
    });
    const dialects = {
      "set/a": "reveal",
      "set/b": undefined,
      "marp/in/a": "marp",
      "marp/README": undefined,
      "marp/history-of-c": "marp",
      "page/README": "reveal",
      "slidev/a": "slidev",
      "slidev/shared/one": "slidev",
      a: undefined,
    };
    for (const [name, dialect] of Object.entries(dialects)) {
      expect([name, /canvas in-(\w+)/.exec((await get(`/${name}.md`)).text)?.[1]]).toEqual([name, dialect]);
    }
    expect((await get("/-/api/doc/set?as=json")).body.entries.map(({ kind }) => kind)).toEqual(["talk", "article"]);
    await get("/marp/.marprc.yml").expect(404);
  });
});

test("a deck's notes reach a viewer by no route, not even where its source is quoted", async () => {
  const { get, getAsViewer } = await startApp({
    "d.md": "---\nmarp: true\n---\n# One\n\n<!--\nSECRET\n-->\n\n---\n\n# Two\n\nWord <!-- SECRET --> word\n",
    "r.md":
      '<!-- .slide: id="a" -->\n<!-- SECRET -->\nTwo\n---\nSECRET\n\nNote: a\n<!-- .slide: data-visibility="hidden" -->',
    "s.md":
      "---\nmdc: true\n---\n<!-- SECRET -->\nTwo\n\n---\n\n<RenderWhen context='presenter'>\nSECRET\n</RenderWhen>",
    "present.toml": '[format]\n"set.md" = "marp"',
    "set.md": "# Set\n\n<!-- SECRET -->",
    "v/slides.md": "---\nsrc: part.md\n---\n\n---\nsrc: hidden.md\nhide: true\n---\n",
    "v/part.md": "Two\n\n<!-- SECRET -->",
    "v/hidden.md": "# SECRET word",
    "q.slide":
      "# Q\n\n## S\n\n.code set.md\n\n.include set.md\n\n.code v/part.md\n\n.code v/hidden.md\n\n.code d.md\n\n.code r.md\n\n.code s.md\n\n.include d.md\n\n.include r.md\n",
  });
  expect((await get("/d.md?view=presenter")).text.match(/SECRET/g)).toHaveLength(2);
  for (const path of [
    "/d.md",
    "/d.md?view=read",
    "/q.slide",
    "/v/part.md",
    "/-/api/doc/d.md?as=json",
    "/-/api/search?q=word",
  ]) {
    const { text } = await getAsViewer(path).expect(200);
    expect([path, text.includes("Two"), text.includes("SECRET")]).toEqual([path, true, false]);
  }
  await getAsViewer("/v/hidden.md").expect(404);
  expect((await getAsViewer("/v/").expect(200)).text).not.toContain("hidden.md");
});

describe("a deck's CSS", () => {
  const files = { "t/b.css": "@import 'b.css'; b { background: url(i/p.png?v=1) }" };
  function scope(css, slide?) {
    const toolFiles = { read: (path) => files[path], list: () => ({ files: [], folders: [] }) };
    const sheet = new DeckStyleSheet({
      file: "d/a.md",
      toolFiles,
      outside: /^(html|body|\.reveal|\.slides)$/,
      slide: /^(section|:root)$/,
    });
    sheet.add(css, { from: "d/a.md", slide });
    return [sheet.toString().replaceAll(":is(.canvas,#canvas)", "C"), ...sheet.fontUrls].join(" ");
  }

  test.each([
    ["h1, .a > b { x: y }", "C h1,C .a>b { x: y }"],
    ["body {}", "C {}"],
    ["html.dark .reveal .slides > section.a h1 {}", "C.dark.canvas.canvas>section.a h1 {}"],
    [":root {} section::after {}", "C>:is(section,.slide) {} C>section::after {}"],
    [
      "@media print { a { & b { x: y } } } @keyframes k { from { x: y } }",
      "@media print { C a { & b:where(.canvas,.canvas *) { x: y } } } @keyframes k { from { x: y } }",
    ],
    ["a { body:has(&)::after {} }", "C a { body:has(&):where(.canvas,.canvas *)::after {} }"],
    ["~ div {} @scope (body) { display: none } @page { margin: 0 }", ":not(*) {}"],
    ['a { content: "</style>" ', 'C a { content: "\\3c /style>" }'],
    ["@import '../t/b.css';", 'C b { background: url("../t/i/p.png?v=1") }'],
    [
      "@import url('https://fonts.example.test/a'); @import 'https://example.test/all.css';",
      " https://fonts.example.test/a",
    ],
  ])("%s", (css, scoped) =>
    expect(
      scope(css)
        .replace(/url\(([^"]+?)\)/, 'url("$1")')
        .replace(/^\s+(?=C)/, ""),
    ).toBe(scoped),
  );

  test("can be for one slide", () => {
    expect(scope("h1, section::after, body {}", ".s")).toBe(
      "C>:where(section.s) h1,C>section:where(.s)::after,C>section.s {}",
    );
  });
});

test("a folder whose only document is a hidden import is unpublished", async () => {
  const hide = (path) => `---\nmdc: true\n---\n\n---\nsrc: ${path}\nhide: true\n---\n`;
  const { getAsViewer } = await startApp({
    "a/slides.md": hide("parts/plain.md"),
    "a/parts/plain.md": "# Plain",
    "b/talk.md": hide("parts/noted.md"),
    "b/parts/noted.md": "# Noted\n\n<!-- A note -->",
    "b/other/article.md": "# Article",
  });
  const statuses = await Promise.all(["/a/parts/", "/b/parts/", "/b/other/"].map((path) => getAsViewer(path)));
  expect(statuses.map(({ status }) => status)).toEqual([404, 404, 200]);
});
