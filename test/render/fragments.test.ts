import { expect, test } from "vitest";
import { findSection, parse, render, renderField } from "../../server/index.ts";
import { renderSlides, simplifyHtml } from "../parse/support.ts";

test("a section is rendered with its own footnotes and with balanced tags", async () => {
  const deck = await parse("# T\nSub\n\n## A\n\na[^a]\n\n## B\n\n<div>b\n\nc[^b]\n\n[^a]: First\n[^b]: $x$");
  expect(simplifyHtml(await render(deck, findSection(deck, "B")))).toBe(
    '<h2 id="b">B</h2><div>b<p>c<sup class="footnote-mark">1</sup></p></div><ol class="footnotes"><li value="1"><p><math>x</math></p></li></ol>',
  );
  expect(simplifyHtml(await render(deck))).toMatch(/^<h1>T<\/h1><p class="subtitle">Sub<\/p><h2 id="a">A.*First/);
});

test.each([
  ["a.slide", "<p>a<br>\nb</p>"],
  ["a.article", "<p>a\nb</p>"],
])("a legacy line break is rendered to suit %s", async (file, html) => {
  expect(await render(await parse("T\n\n* S\n\na\nb", { file }))).toContain(html);
});

test("an article's sections also have numbered anchors", async () => {
  const html = await render(await parse("T\n\n* A\n\n** B\n\n* C", { file: "a.article" }));
  expect(Array.from(html.matchAll(/ id="(.*?)"/g), (match) => match[1])).toEqual([
    "TOC_1.",
    "a",
    "TOC_1.1.",
    "b",
    "TOC_2.",
    "c",
  ]);
});

test("only links to other sites open in a new tab", async () => {
  const html = await render(await parse("[a](https://a.test) [b](b.html)", { file: "a.md" }));
  expect(html).toBe('<p><a href="https://a.test" target="_blank" rel="noopener">a</a> <a href="b.html">b</a></p>');
});

test("raw HTML keeps an empty link and a blank first line", async () => {
  const html = await render(await parse('<a class="icon" href="u"> </a>\n\n<pre>\n\na</pre>', { file: "a.md" }));
  expect(html).toContain('<a class="icon" href="u"> </a>');
  expect(html).toContain("<pre>\n\na</pre>");
});

test("code is coloured a line at a time", async () => {
  const html = await render(await parse("```go\n/* a\nb */ if x < 1\n```", { file: "a.md" }));
  expect(html).toContain(
    '<span class="t-comment">/* a</span>\n<span class="t-comment">b */</span> <span class="t-keyword">if</span> x &lt;',
  );
});

test("an article can be rendered as slides", async () => {
  const slides = await renderSlides(await parse("# T\n\nlead\n\n## A\n\na", { file: "a.md" }));
  expect(slides.map((slide) => slide.replace(/<.*?>/g, ""))).toEqual(["T", "lead", "Aa", "Thank you"]);
});

test.each([
  ["title", "A <em>b</em>"],
  ["summary", "<code>c</code> &lt;d&gt;"],
  ["date", "2021-03-04"],
  ["tags", "x, &lt;y"],
  ["by", "Ada, Bo"],
  ["venue", '<a href="u">Hall</a> &lt;b&gt;'],
  ["rooms", "1, 2"],
  ["subtitle", undefined],
  ["constructor", undefined],
])("renderField renders %s", async (key, html) => {
  const settings =
    'title: A *b*\nsummary: "`c` <d>"\ndate: 2021-03-04\ntags: x, <y\nby: [Ada, Bo]\nvenue: "[Hall](u) <b>"\nrooms: [1, 2]';
  expect(await renderField(await parse(`---\n${settings}\n---\n`), key)).toBe(html);
});
