import { inflateRawSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folderOf, nameOf } from "../../server/deck/paths.ts";
import { findAll } from "../../server/deck/walk.ts";
import { plainText } from "../../server/index.ts";
import { parseDocument } from "../../server/parse/document.ts";
import { renderSlides, simplifyHtml, testPairs } from "./support.ts";

function open(file, files) {
  const list = (folder) => ({
    files: Object.keys(files)
      .filter((path) => folderOf(path) === folder)
      .map(nameOf),
    folders: [],
  });
  const read = (path) => files[path];
  return parseDocument(files[file], { file, read, toolFiles: { read, list } });
}

const read = (text, files = {}) =>
  open("slides.md", { "slides.md": `---\nmdc: true\nlayout: none\n---\n\n${text}`, ...files });
const wordsOf = (deck) => deck.children.map((slide) => plainText(slide).replace(/\s+/g, " ")).join(" | ");
const notesOf = (deck) => deck.children.flatMap(({ notes }) => notes.map(plainText));

async function render(text, files) {
  const slides = (await renderSlides(await read(text, files))).map(
    (slide) => /<section[^>]*>(.*)<\/section>/s.exec(slide)[1],
  );
  const unwrap = (slide) => slide.trim().replace(/^<div class="layout">(.*)<\/div>$/s, "$1");
  return slides
    .map((slide) =>
      simplifyHtml(unwrap(slide))
        .replace(/data-step-/g, "")
        .trim(),
    )
    .join(" | ");
}

const moved = "[transform:translate(0px,-2px)_scale(1)_rotate(0deg)] [opacity:0.5] slidev-motion";

describe("slides", () => {
  testPairs(
    async (text) => wordsOf(await read(text)),
    [
      ["a\n---\n---\nb\n\n---\nlayout: center\n---\nc\n----\nd", "a | b | c | d"],
      ["a\n\n---\nhide: true\n---\nb\n\n---\ndisabled: true\nx: [\n---\nc\n\n---\n\nd", "a | d"],
      ["```md\n---\n```\n\n<!--\n---\n-->\n\n---\n\n```yaml\nlayout: center\n```\nb", "--- | b"],
      ["{{ $page + 1 }} of <SlidesTotal /> {{ x }}`{{ y }}`", "2 of 1 {{ y }}"],
      ['<Toc maxDepth="1" />\n\n---\n\n# A\n\n---\n\n## B\n\n---\nhideInToc: true\n---\n# C', "A | A | B | C"],
      ["<p>{{ 'a\\nb' }}</p>", "a b"],
      ["a[^1]\n\n[^1]: x\n\n---\n\nb[^1]\n\n[^1]: y", "a[1] x | b[1] y"],
    ],
  );
});

describe("tags and attributes", () => {
  testPairs(render, [
    [
      '<div flex="~ col" text="sm hover:red" mt--2 id="a" />b',
      '<div class="flex flex-col text-sm hover:text-red mt--2" id="a"></div>b',
    ],
    ['<Card title="t" class="p-2">\n\n**a**\n\n</Card>', '<div class="p-2"><p><strong>a</strong></p></div>'],
    ['a <Counter :n="1 > 0" @click="go" /> b', "<p>a <span></span> b</p>"],
    [
      "![](a.png){.w-4.mt-0.5 width=9} [b]{.red} **c**{#d}",
      '<p><img src="a.png" alt="" width="9" class="w-4 mt-0.5"> <span class="red">b</span> <span id="d"><strong>c</strong></span></p>',
    ],
    ['<Link to="3" title="a" />', '<a href="#3">a</a>'],
    [
      '<svg width="5" op50><path d="M0 0" fill="red"/></svg>',
      '<p><svg class="op50" width="5"><path d="M0 0" fill="red"></path></svg></p>',
    ],
  ]);

  test("slots become columns, with a header above them", async () => {
    const deck = await read(
      "\n---\nlayout: two-cols-header\n---\nh\n::left::\nl\n\n<template #right>\n\nr\n\n</template>",
    );
    const columns = findAll(deck, "group").find(({ role }) => role === "columns");
    expect(columns.children.map(plainText)).toEqual(["l", "r"]);
  });

  test("the author is told of each unknown component once, with its line", async () => {
    const { warnings } = await read("<div>\n<Card />\n<Card />\n</div>");
    expect(warnings).toMatchObject([{ message: expect.stringContaining("<Card>"), range: { start: { line: 7 } } }]);
  });
});

describe("clicks", () => {
  testPairs(render, [
    [
      '<p v-click>a</p><p v-after>b</p><p v-click="5">c</p><p v-click.hide>d</p><p v-click="[2, 4]">e</p><p v-click="\'+2\'">f</p>',
      '<p from="1">a</p><p from="1">b</p><p from="5">c</p><p until="2">d</p><p from="2" until="4">e</p><p from="4">f</p>',
    ],
    [
      '<v-clicks depth="2">\n\n- a\n  - b\n- c\n</v-clicks>',
      '<ul><li from="1">a<ul><li from="2">b</li></ul></li><li from="3">c</li></ul>',
    ],
    [
      '<v-clicks every="2" at="3">\n\na\n\nb\n\nc\n\n</v-clicks>',
      '<p from="3">a</p><p from="3">b</p><p from="4">c</p>',
    ],
    ["a <v-click>b *c*</v-click>", '<p>a <span from="1">b <em>c</em></span></p>'],
    [
      '<p v-if="$clicks > 1">a</p><p v-else>b</p>',
      '<p from="2" collapses="">a</p><p from="0" until="2" collapses="">b</p>',
    ],
    [
      '<p v-motion :initial="{ x: -80, y: 5 }" :enter="{ x: 0, y: 0 }" :click-1="{ y: -2, opacity: 0.5 }">c</p>',
      `<div class="layout"><p class="${moved}" classes="slidev-motion\n${moved}">c</p></div><span hidden from="1"></span>`,
    ],
    ['<p v-motion :initial="{ x: -80 }" :enter="final">c</p>', "<p>c</p>"],
    ["<p :class=\"$clicks < 1 ? 'a' : 'b'\">c</p>", '<p class="b" classes="a\nb\nb">c</p>'],
  ]);

  test("code takes its steps among the clicks", async () => {
    const morph = "````md magic-move\n```js {1|2}\na\nb\n```\n```js\nc\n```\n````";
    const deck = await read(
      `<p v-click>a</p>\n\n${morph}\n\n<div v-click>\n\`\`\`js {all|2}{lines:true}\nx\ny\n\`\`\`\n</div>\n\n\`\`\`js {monaco-run}\n1\n\`\`\``,
    );
    expect(findAll(deck, "group").at(-1)).toMatchObject({ role: "morph", attributes: { "data-step-offset": "1" } });
    expect(findAll(deck, "code").slice(2)).toMatchObject([
      { numbers: true, steps: 2, lines: [{}, { highlights: [1] }], attributes: { "data-step-offset": "4" } },
      { program: "1\n", editable: true },
    ]);
  });
});

describe("what is private", () => {
  test.each([
    "a <!-- SECRET --> b\n\n- c <!-- SECRET\n\nSECRET -->\n\n| d |\n|-|\n| <!-- SECRET --> |",
    "<div>\n<!-- SECRET -->\n</div>\n\n<!-- SECRET\n\n---\n\nSECRET",
    "```js\nforgotten\n\n<!-- SECRET -->\n\n---\n\n```js\nb\n```",
    '<p v-if="!$nav.isPresenter">a</p><p v-else>SECRET</p><p v-if="$clicks > 1 && $nav.isPresenter">SECRET</p>',
    "\n---\n# No blank line above\n\n---\nhide: true\n---\nSECRET\n\n---\nhide: true\n\nSECRET",
    '<RenderWhen context="presenter">SECRET</RenderWhen>\n\n<p v-if="$nav.isPresenter">SECRET</p>',
    '<Toc />\n\n---\nhide: true\n---\n# SECRET\n\n<p class="bg-[url(SECRET)]" />\n\n<style>.SECRET {}</style>',
    "\n---\nsrc: draft.md\n---\n\n---\nsrc: reveal.md\n---\nSECRET",
  ])("%j shows no secret", async (text) => {
    const deck = await read(text, {
      "draft.md": "---\ndraft: true\n---\nSECRET",
      "reveal.md": "---\nformat: reveal\n---\na\n\nNote: SECRET",
    });
    expect((await renderSlides(deck)).join() + deck.look.css).not.toContain("SECRET");
  });

  test("only the comment that ends a slide is its note", async () => {
    expect(notesOf(await read("<!-- a -->\nb\n<!-- c [click] d -->"))).toEqual(["c ▶ d"]);
  });

  test("an imported file is a deck by itself, and a draft if its import is hidden", async () => {
    const files = {
      "talk.md": "---\nsrc: pages/a.md\n---\n\n---\nsrc: pages/b.md\nhide: true\n---\n",
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`pages/${name}.md`, "# A\n\n<!-- note -->\n"])),
    };
    const decks = await Promise.all(["a", "b", "c"].map((name) => open(`pages/${name}.md`, files)));
    expect(decks.map(({ dialect, settings }) => [dialect, settings.draft])).toEqual([
      ["slidev", false],
      ["slidev", true],
      [undefined, false],
    ]);
  });
});

describe("other files", () => {
  test("imports take ranges, keep their pictures, and survive a circle", async () => {
    const files = { "p/a.md": "a\n\n---\n\nb ![](x.png)\n\n---\nsrc: ../slides.md\n---\n" };
    const deck = await read("top\n\n---\nsrc: ./p/a.md#2-\n---\n\n---\nsrc: none.md\n---\n", files);
    expect(wordsOf(deck)).toBe("top | b");
    expect(findAll(deck, "image")[0].url).toBe("p/x.png");
    expect(deck.warnings.map(({ file }) => file)).toEqual(["p/a.md", "slides.md"]);
  });

  test("a path from the root leads into public/ only if the file is there", async () => {
    const deck = await read("![](/a.png) ![](/b.png)", { "public/a.png": "" });
    expect(findAll(deck, "image").map(({ url }) => url)).toEqual(["public/a.png", "/b.png"]);
  });

  test("a snippet shows its region, and a missing one is an error in its place", async () => {
    const files = { "s/a.ts": "a\n  // #region r\n  b\n  // #endregion\nc" };
    expect(await render("<<< @/s/a.ts#r\n\n<<< ./none.ts", files)).toMatch(/<code>b<\/code>.*\[missing-file at 8\]/s);
  });

  test("icons come from an installed set", async () => {
    const set = JSON.stringify({ prefix: "my-set", icons: { "a-b": { body: '<path fill="currentColor" d="M1"/>' } } });
    const files = { "node_modules/@iconify-json/my-set/icons.json": set };
    expect(
      (await render("a <my-set:a-b /> <MySetAB/> <my-set-a-b/> <my-set-c />", files)).match(/d="M1"/g),
    ).toHaveLength(3);
    expect((await read("<div i-my-set-a-b />", files)).look.css).toMatch(/\.i-my-set-a-b\{[^}]*mask:url/);
  });

  test("PlantUML goes to the deck's own server, encoded as it expects", async () => {
    const deck = await open("slides.md", {
      "slides.md": "---\nmdc: true\nplantUmlServer: /uml\n---\n```plantuml\nA -> B\n```",
    });
    const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_";
    const bits = Array.from(findAll(deck, "image")[0].url.replace("/uml/svg/", ""), (digit) =>
      digits.indexOf(digit).toString(2).padStart(6, "0"),
    );
    const bytes = bits
      .join("")
      .match(/.{8}/g)
      .map((byte) => Number.parseInt(byte, 2));
    expect(String(inflateRawSync(Buffer.from(bytes)))).toBe("A -> B");
  });
});

test("styles are compiled, and confined to the deck or to their slide", async () => {
  const files = {
    "styles/index.ts": "import './a.css'",
    "styles/a.css": ".dark b { --uno: mt-1 hover:p-2; background: url(/a.png) }",
    "public/a.png": "",
  };
  const { look } = await read('<p class="abs-b md:m-3" />\n\n<style>\nh1 { i { @apply op-50; } }\n</style>', files);
  const css = look.css.replaceAll(":is(.canvas,#canvas)", "C").replace(/\s*([{};])\s*|(?<=:) /g, "$1");
  expect(css).toMatch(/C\.dark b\{margin-top:0\.25rem;.*C\.dark b:hover\{padding:0\.5rem/);
  expect(css).toContain('url("public/a.png")');
  expect(css).toMatch(/C \.slidev-page-1 h1 i\{opacity:0\.5/);
  expect(css).toMatch(/C \.abs-b\{position:absolute.*@media all\{C \.md\\:m-3/s);
});

test("a source map in a style is not followed", async () => {
  const { look } = await read("<style>b { top: 1px }\n/*# sourceMappingURL=data:application/json;bad,x */</style>");
  expect(look.css).toContain(".slidev-page-1 b { top: 1px }");
});

test.each([
  ["./own", "own"],
  ["own", "node_modules/slidev-theme-own"],
])("the theme %s gives its styles and its settings", async (theme, folder) => {
  const { look } = await open("slides.md", {
    "slides.md": `---\ntheme: ${theme}\nmdc: true\n---\n# A`,
    [`${folder}/package.json`]: '{ "slidev": { "colorSchema": "dark", "defaults": { "canvasWidth": 1200 } } }',
    [`${folder}/styles/index.ts`]: "import './layout.css'",
    [`${folder}/styles/layout.css`]: "h1 { color: peru }",
  });
  expect(look).toMatchObject({ classes: "dark", width: 1200, css: expect.stringContaining("peru") });
});
