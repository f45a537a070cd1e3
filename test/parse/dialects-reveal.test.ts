import { expect, test } from "vitest";
import { listLinks } from "../../server/deck/links.ts";
import { plainText } from "../../server/index.ts";
import { parseDocument } from "../../server/parse/document.ts";
import { renderSlides, simplifyHtml, testPairs } from "./support.ts";

function read(text, files = {}) {
  const toolFiles = {
    read: (path) => files[path],
    list: (folder) => ({ files: folder ? [] : Object.keys(files), folders: [] }),
  };
  return parseDocument(text, { file: "d.md", toolFiles, format: "index.html" in files ? undefined : "reveal" });
}

async function render(text) {
  const slides = (await renderSlides(await read(text))).map((slide) => /<section(.*)<\/section>/s.exec(slide)[1]);
  return slides
    .map((slide) => simplifyHtml(slide.replace(/^>/, "")).replace(/ id="\w+"| class="fragment"|data-step-/g, ""))
    .join(" | ");
}

const fragment = (more = "") => `<!-- .element: class="fragment" ${more} -->`;

testPairs(render, [
  ["a\n---\nb\n----\nc\n--\nd", "<p>a</p> | <p>b</p> | <p>c</p> | <p>d</p>"],
  ["---\nseparator: ^===$\n---\na\n===\nb", "<p>a</p> | <p>b</p>"],
  ['a\n---\n<!-- .slide: data-visibility="hidden" -->\nb\n---\nc <!-- private\n\ntoo -->', "<p>a</p> | <p>c</p>"],
  [`- a ${fragment()}\n- **b** ${fragment()}`, '<ul><li from="1">a </li><li><strong from="2">b</strong> </li></ul>'],
  [
    `a ${fragment()}\n\nb\n${fragment('data-fragment-index="7"')}`,
    '<p from="2">a </p><p data-fragment-index="7" from="1">b</p>',
  ],
  [
    '<div><i class="fragment fade-out">a</i><b>b</b><!-- .element: title="x" --></div>',
    '<div><i class="fragment fade-out" until="1">a</i><b title="x">b</b></div>',
  ],
  ['<img data-src="a.png"><script>alert(1)</script>', '<img src="a.png">'],
  ["`$$x$$` and `$HOME`", "<p><math>x</math> and <code>$HOME</code></p>"],
  [
    '<!-- .slide: class="big" data-background="#000" data-background-image="a b.png" -->\na',
    ' class="big has-dark-background" style="--r-picture:url(&quot;a b.png&quot;);background:#000;"><p>a</p>',
  ],
]);

test("highlights take their steps among the fragments", async () => {
  const [{ children }] = (await read(`a ${fragment()}\n\n\`\`\`js [5: 1|2]\nx\ny\n\`\`\`\n\nb ${fragment()}`)).children;
  expect(children).toMatchObject([
    { attributes: { "data-step-from": "1" } },
    {
      language: "js",
      numbers: true,
      steps: 2,
      attributes: { "data-step-offset": "1" },
      lines: [
        { number: 5, highlights: [0] },
        { number: 6, highlights: [1] },
      ],
    },
    { attributes: { "data-step-from": "3" } },
  ]);
});

test("each kind of note is a note, with its line in the file", async () => {
  const deck = await read(
    'a\n<aside class="notes">one</aside>\n\nNote: two\n\nNotes: three\n---\n<!-- .slide: data-notes="four" -->',
  );
  const notes = deck.children.flatMap((slide) => slide.notes).map((note) => [plainText(note), note.range.start.line]);
  expect([plainText(deck), notes]).toEqual([
    "a",
    [
      ["one", 2],
      ["two\n\nNotes: three", 4],
      ["four", 8],
    ],
  ]);
});

test("the page that loads a deck gives its separators, size, theme and styles", async () => {
  const { dialect, children, look, warnings } = await read("a\n\n---\n\nb\n+++\nc", {
    "index.html": `<link rel="stylesheet" href="dist/reveal.css"><link rel="stylesheet" href="dist/theme/moon.css">
      <link rel="stylesheet" href="own.css"><link rel="stylesheet" href="gone.css">
      <section data-markdown="d.md" data-separator-vertical="^\\+\\+\\+"></section><script>Reveal.initialize({ width: 1920, height: 1080, margin: 0 })</script>`,
    "own.css": ".reveal .fragment.blur.visible { filter: none }",
  });
  expect([dialect, children.length, look.height]).toEqual(["reveal", 3, 1080]);
  expect(look.css).toMatch(/--r-background-color:#002b36.*\.fragment\.blur:not\(\[data-step-state="before"\]\)/s);
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("gone.css is missing")]);
});

test("links name slides by anchor, or by column and row", async () => {
  const hidden = '<!-- .slide: data-visibility="hidden" -->';
  const deck = await read(`[a](#/1/1) [b](#/2) [c](#/end) [d](#/9)\n---\n${hidden}\n---\nb\n--\nc\n---\nd`);
  expect(listLinks(deck).map(({ url }) => url)).toEqual(["#3", "#4", "#end", "#/9"]);
});

test("the addresses that reveal-md serves or builds lead to their files", async () => {
  const links = "![](./_assets/a.png) ![](_assets/gone.png) [a](d.html#/1) [b](e.html#/end) [c](e.html#/3) [d](f.html)";
  const deck = await read(`${links}\n---\nb`, { "a.png": "", "d.md": "", "e.md": "", "f.md": "", "f.html": "" });
  expect(listLinks(deck).map(({ url }) => url)).toEqual([
    "a.png",
    "_assets/gone.png",
    "#2",
    "e.md#end",
    "e.md",
    "f.html",
  ]);
});

test("MkSlides gives its separators, size and theme", async () => {
  const { children, look } = await read("a\n-v-\nb\nSay: c", {
    "mkslides.yml":
      'slides:\n  theme: own.css\n  separator_vertical: ^-v-$\n  separator_notes: "^Say:"\nrevealjs:\n  height: 1080\n  margin: 0',
    "own.css": '@import "https://example.test/base.css"; img { color: peru }',
  });
  expect([children.map(plainText), look.height]).toEqual([["a", "b"], 1080]);
  expect(look.css).toMatch(/--r-background-color:#fff.*peru/s);
});

test("the author is told of a separator that ends in a space", async () => {
  const { children, warnings } = await read("a\n\n--- \n\nb");
  expect([children.length, warnings.map(({ range }) => range.start.line)]).toEqual([1, [3]]);
});
