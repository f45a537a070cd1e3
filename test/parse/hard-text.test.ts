import { describe, expect, test } from "vitest";
import { legacy, markdown, parseWith, plain, renderSlides, testPairs } from "./support.ts";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const table = (columns, rows, row = "|b|") =>
  `${"|a".repeat(columns)}|\n${"|-".repeat(columns)}|\n${lines(rows, () => row)}`;

describe("Chinese, Japanese and Korean text", () =>
  testPairs(markdown, [
    ["**注意：**缓存会过期", "<p><strong>注意：</strong>缓存会过期</p>"],
    ["これは**「重要」**です", "<p>これは<strong>「重要」</strong>です</p>"],
    ["これは*「重要」*と~~（古い）~~です", "<p>これは<em>「重要」</em>と<del>（古い）</del>です</p>"],
    ["**마크다운(Markdown)**은", "<p><strong>마크다운(Markdown)</strong>은</p>"],
    ["用**`go`**运行", "<p>用<strong><code>go</code></strong>运行</p>"],
    ["**甲：**乙，**丙。**丁", "<p><strong>甲：</strong>乙，<strong>丙。</strong>丁</p>"],
    ["*斜，**粗**完*", "<p><em>斜，<strong>粗</strong>完</em></p>"],
    ["**Note:**text 中", "<p>**Note:**text 中</p>"],
    ["设$x$为正数，$y$는", "<p>设<math>x</math>为正数，<math>y</math>는</p>"],
    ["价格是$5或$10。", "<p>价格是$5或$10。</p>"],
  ]));

describe("a formula right under a line of text", () =>
  testPairs(markdown, [
    ["Sum\n$$\na\n=\nb\n$$", "<p>Sum</p><math>a\n=\nb</math>"],
    ["Sum\n$$\na\n-\nb\n$$\nDone", "<p>Sum</p><math>a\n-\nb</math><p>Done</p>"],
    ["- Sum\n  $$\n  a\n  =\n  b\n  $$", "<ul><li>Sum<math>a\n=\nb</math></li></ul>"],
  ]));

describe("a legacy link with no address", () =>
  testPairs(legacy, [
    ["In [[][the _router_]] too", "<p>In the <em>router</em> too</p>"],
    ["[[]] and [[][]]", "<p>[[]] and [[][]]</p>"],
  ]));

describe("a note", () => {
  testPairs(markdown, [
    ["> a\n: x\n> b\n: y\n>\n> c", "<blockquote><p>a\nb</p><p>c</p></blockquote>"],
    ["- a\n: x\n  - b", "<ul><li>a<ul><li>b</li></ul></li></ul>"],
    ["> a\n\n: x\n\n> b", "<blockquote><p>a</p></blockquote><blockquote><p>b</p></blockquote>"],
    ["a\n\n:\tx", "<p>a</p>"],
  ]);

  test("inside a quotation or a table is kept", async () => {
    const [section] = (await parseWith("# T\n\n## S\n\n> a\n: x\n> b\n\n|a|\n|-|\n: y\n|b|\n")).children;
    expect([section.children.map(({ type }) => type), section.notes.length]).toEqual([["quote", "table"], 2]);
  });
});

test.each([
  ["a list nested 1,000 deep", lines(1000, (index) => `${"  ".repeat(index)}- a`), "too-deep"],
  ["the same with tabs and blank lines", lines(1000, (index) => `${"\t".repeat(index)}1. a\n`), "too-deep"],
  ["a list nested on one line", `${"- ".repeat(5000)}a`, "too-deep"],
  ["a quotation nested 50,000 deep", `${"> ".repeat(50_000)}a`, "too-deep"],
  ["a table of 3,000 by 3,000 cells", table(3000, 3000), "too-large"],
  ["such a table in a quotation", table(3000, 3000).replace(/^/gm, "> "), "too-large"],
])("%s costs one element", async (_, block, code) => {
  const text = `Before\n\n${block}\n\nAfter`;
  expect(await markdown(text)).toBe(`<p>Before</p>[${code} at 7]<p>After</p>`);
  expect(await plain(text)).toContain(`<p>Before</p>[${code} at 3]<p>After</p>`);
});

test("what only looks deep or large is left alone", async () => {
  const deep = lines(100, (index) => `${"  ".repeat(index)}- a`);
  const blocks = [
    "- ".repeat(100),
    `\`\`\`\n${deep}\n\`\`\``,
    lines(60, (index) => `${"  ".repeat(index)}- a`),
    table(20, 300),
  ];
  expect((await parseWith(`# T\n\n## S\n\n${blocks.join("\n\nText\n\n")}`)).diagnostics).toEqual([]);
});

test("attributes after the title go to the title slide", async () => {
  const deck = await parseWith("# Rivers {#start .inverted}\n\n## Start\n");
  const [title, next] = await renderSlides(deck);
  expect(title).toMatch(/^<article id="start" class="title-slide inverted"><div class="content"><h1>Rivers<\/h1>/);
  expect(next).toContain('id="start-1"');
});

test("a theme may be in any case, and a date may have slashes or dots", async () => {
  for (const date of ["2024/03/14", "2024.3.14"]) {
    const { settings, header, diagnostics } = await parseWith(`---\ntheme: Dark\ndate: ${date}\n---\n# T\n`);
    expect([settings.theme, header.date.time, diagnostics]).toEqual(["dark", "2024-03-14T11:00:00.000Z", []]);
  }
});
