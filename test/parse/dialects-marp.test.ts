import { describe, expect, test } from "vitest";
import { folderOf, nameOf } from "../../server/deck/paths.ts";
import { parseDocument } from "../../server/parse/document.ts";
import { renderSlides, simplifyHtml, testPairs } from "./support.ts";

function read(text, files = {}, file = "deck.md") {
  const paths = Object.keys(files);
  const list = (folder) => ({
    files: paths.filter((path) => folderOf(path) === folder).map(nameOf),
    folders: [...new Set(paths.map(folderOf))].filter((each) => each && folderOf(each) === folder).map(nameOf),
  });
  return parseDocument(text, { file, format: "marp", toolFiles: { read: (path) => files[path], list } });
}

async function slides(text, files) {
  const contents = (await renderSlides(await read(text, files))).map(
    (html) => /<section[^>]*>(.*)<\/section>/s.exec(html)[1],
  );
  return contents.map((html) => simplifyHtml(html).replace(/ id="[^"]*"/g, "")).join(" | ");
}

const attributes = async (text, name) => (await read(text)).children.map((slide) => slide.attributes[name]);
const css = async (...input) => (await read(...input)).look.css.replaceAll(":is(.canvas,#canvas)>", "");

describe("slides", () => {
  testPairs(slides, [
    ["a\n\n---\nb\n***\n\n___\n- c\n---\nd", "<p>a</p> | <p>b</p> |  | <ul><li>c</li></ul> | <p>d</p>"],
    ["a\n---\nb", "<h2>a</h2><p>b</p>"],
    ["a\n<!-- note -->\n---\nb", "<p>a</p> | <p>b</p>"],
    ["> a\n>\n> ---\n\n```\n---\n```\n<!--\n\n---\n-->", "<blockquote><p>a</p><hr></blockquote><pre>---</pre>"],
    ["<!-- headingDivider: 2 -->\n# a\n## b\n### c", "<h1>a</h1> | <h2>b</h2><h3>c</h3>"],
    ["---\nheadingDivider: [2]\n---\n# a\n# b\n## c", "<h1>a</h1><h1>b</h1> | <h2>c</h2>"],
  ]);
});

describe("text", () => {
  testPairs(slides, [
    ["a\nb :tada: :none: `:tada:`", "<p>a<br>b 🎉 :none: <code>:tada:</code></p>"],
    ["# <!-- fit --> a", '<h1 data-fills-width=""> a</h1>'],
    [
      "- a\n\n* b\n\n1) c",
      '<ul><li>a</li></ul><ul><li data-step-from="1">b</li></ul><ol><li data-step-from="2">c</li></ol>',
    ],
    ["$n$th, $5 or $6\n$$\na\n\nb\n$$", "<p><math>n</math>th, $5 or $6</p><math>a\n\nb</math>"],
    ["List<T><Br><kbd>a</kbd>", "<p>List&lt;T&gt;<br><kbd>a</kbd></p>"],
    ["<script>alert(1)</script>\n\na", "<p>a</p>"],
    [
      "![w:50 h:2em blur A cat](a.png)",
      '<p><img src="a.png" alt="A cat" width="50" style="width:50px;height:2em;filter:blur(10px)"></p>',
    ],
    [
      "<!-- header: **a**: b\n_footer: |\n  c -->\n\n---",
      "<header><strong>a</strong>: b</header><footer>c</footer> | <header><strong>a</strong>: b</header>",
    ],
    ["<!-- footer: |\n  a\n-->", "<footer>a</footer>"],
  ]);

  test("follows the settings of Marp CLI", async () => {
    const files = { ".marprc.yml": "html: true\noptions:\n  markdown:\n    breaks: false" };
    expect(await slides("a\nb<Odd>c</Odd>", files)).toBe("<p>a\nb<odd>c</odd></p>");
  });

  test("does without an engine, and says so", async () => {
    const { warnings } = await read("a", { "marp.config.js": "export default { engine: ({ marp }) => marp }" });
    expect(warnings).toMatchObject([{ message: expect.stringContaining("engine") }]);
  });

  test("has diagrams, in a fence or an element", async () => {
    const [{ children }] = (await read('```mermaid\npie\n```\n\n<div class="mermaid">\ngraph LR; a --&gt; b\n</div>'))
      .children;
    expect(children).toMatchObject([
      { type: "diagram", value: "pie" },
      { type: "diagram", value: "graph LR; a --> b" },
    ]);
  });
});

test.each([
  "<!-- Secret -->",
  "<!-- Say: Secret -->",
  "a <!-- b\n\nSecret --> c",
  "<div>\n<!-- Secret -->\n</div>",
  "- a\n  <!--\n  Secret\n\n  ```\n  -->",
  "| a |\n| - |\n| <!-- b | Secret --> |",
  "<div>\n```\n<!-- Secret -->\n</div>",
  "<!-- a\n\n---\n\nSecret",
  "<style>\np { top: 0 }\n\n---\n\n<!-- Secret -->",
])("%j is a note, and not on the slide", async (text) => {
  const deck = await read(text);
  expect((await renderSlides(deck)).join("") + deck.look.css).not.toContain("Secret");
  expect(JSON.stringify(deck.children[0].notes)).toContain("Secret");
});

describe("a directive", () => {
  test("holds from its slide on, or with _ for one slide", async () => {
    const text = '---\nclass: a\n_class: b\n---\n\n---\n\n---\n<!-- class: [c, d] -->\n\n---\n<!-- _class: "" -->';
    expect(await attributes(text, "class")).toEqual(["b", "a", "c d", undefined]);
  });

  test("numbers the pages", async () => {
    const text = ["paginate: true", "_paginate: false", "_paginate: skip", "a", "_paginate: hold"]
      .map((each) => `<!-- ${each} -->`)
      .join("\n---\n");
    expect(await attributes(text, "data-marpit-pagination")).toEqual(["1", undefined, undefined, "3", "3"]);
  });

  test("sets colours, and is no note", async () => {
    const [slide] = (await read("<!--\n_color: #fff\n_backgroundColor:#123\n-->")).children;
    expect([slide.attributes.style, slide.notes]).toEqual([
      "color:#fff;background-color:#123;background-image:none",
      [],
    ]);
  });
});

test("background pictures leave the text, and may take one side", async () => {
  const [slide] = (await read("![bg right:30% vertical fit](a.png)\n![bg 80% sepia](b.png)\n\nc")).children;
  const [text, { role, attributes: direction, children }] = slide.children;
  expect(slide.attributes).toMatchObject({ "data-split": "right", style: "--split-share:0.3" });
  expect([text.type, role, direction]).toEqual(["paragraph", "backgrounds", { "data-vertical": "" }]);
  expect(children.map((figure) => figure.children[0].attributes.style)).toEqual([
    "object-fit:contain",
    "width:80%;height:auto;filter:sepia(1)",
  ]);
});

describe("a theme", () => {
  const theme = "/* @theme own */\n@import 'gaia';\nh1 { color: #123456 }";

  test.each([
    [".marprc.yml", "# themeSet: no\nthemeSet: ./far"],
    [".marprc", "themeSet:\n  - a.css\n  - far/x.css"],
    [".marprc.json", '{"theme": "far/x.css"}'],
    ["marp.config.js", "throw 1; module.exports = { themeSet: ['./far'] }"],
    ["package.json", '{"marp": {"themeSet": "far/*.css"}}'],
    ["package.json", '{"scripts": {"a": "marp --theme-set far talks"}}'],
    [".vscode/settings.json", '{\n// a\n"markdown.marp.themes": [\n"./far/x.css",\n]}'],
    ["themes/x.css", theme],
    ["talks/x.css", theme],
  ])("is found through %s", async (name, text) => {
    const found = await css("---\ntheme: own\n---", { "far/x.css": theme, [name]: text }, "talks/a.md");
    expect(found).toMatch(/#fff8e1.*section h1 { color: #123456 }/s);
  });

  test("that is missing is reported at its name, and the default one is used", async () => {
    const { warnings, look } = await read("---\nmarp: true\ntheme: own\n---", { "far/x.css": theme }, "talks/a.md");
    expect(warnings).toMatchObject([{ range: { start: { line: 3, column: 8 } } }]);
    expect(look.css).toContain("--h1-color");
  });

  test.each([
    ["size: 4:3", "", [960, 720]],
    ["theme: own", "section { width: 10in; height: 500px }", [960, 500]],
    ["theme: own\nsize: wide", "/* @size wide 2000px 800px */", [2000, 800]],
  ])("with %j gives the size", async (settings, rules, size) => {
    const { look } = await read(`---\n${settings}\n---`, { "x.css": `${theme}\n${rules}` });
    expect([look.width, look.height]).toEqual(size);
  });

  test.each(["default", "gaia", "uncover"])("%s has no colour that Safari 16.4 cannot read", async (name) => {
    expect((await css(`<!-- theme: ${name} -->`)).replace(/@supports[^{]*/g, "")).not.toContain("light-dark(");
  });
});

test.each([
  ["<style>:root{font-size:20px}</style>", "{--marp-rem:20px"],
  [
    "<style>p{margin:.5rem;background:url(1rem.png)}</style>",
    "section p{margin:calc(var(--marp-rem,16px)*.5);background:url(1rem.png)}",
  ],
  ["a\n\n---\n<style scoped>p{top:0}</style>", 'section[data-slide]:where([data-slide="2"]) p{top:0}'],
  ["---\nstyle: |\n  body{top:0}\n---", "section body{top:0}"],
  ["<style>section::after{content:'a';top:0}</style>", "section::after{top:0}"],
  ["<style>p{top:0}/*# sourceMappingURL=data:application/json;odd,a */</style>", "section p{top:0}"],
  ["<style>.hljs-title{top:0}</style>", "section .t-function{top:0}"],
])("the styles in %j become %j", async (text, expected) => {
  expect((await css(text)).replace(/(?<=[{:;])\s+|\s+(?=[{}])/g, "")).toContain(expected);
});
