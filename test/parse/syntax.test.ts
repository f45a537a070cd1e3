import { describe, expect, test } from "vitest";
import { plainText } from "../../server/index.ts";
import { legacy, markdown, parseWith, plain, renderSlideContents, renderSlides, testPairs } from "./support.ts";

const outline = async (text) => (await renderSlideContents(text)).slice(0, -1).join(" | ");

describe("legacy text", () =>
  testPairs(legacy, [
    [
      "_a_b_ *c**d* `e`f` (_g_), snake_case_name",
      "<p><em>a b</em> <strong>c*d</strong> <code>e f</code> (<em>g</em>), snake_case_name</p>",
    ],
    [
      "[[https://a.test][*b*]] [[https://a.test]]",
      '<p><a href="https://a.test"><strong>b</strong></a> <a href="https://a.test">a.test</a></p>',
    ],
    ["<b>a</b> &amp;", "<p>&lt;b&gt;a&lt;/b&gt; &amp;amp;</p>"],
    ["a\n# comment\nb", "<p>a<br>b</p>"],
    ["\ta\n\n\t  b", "<pre>a\n\n  b</pre>"],
    ["a\n- b\n* c", "<p>a<br>- b<br>* c</p>"],
    ["** Sub\n\n\\.code is text", '<h3 id="sub">Sub</h3><p>.code is text</p>'],
  ]));

describe("Markdown that Go's present misreads", () =>
  testPairs(markdown, [
    ["```\n// a\n# b\n## c\n.image d\n: e\n```", "<pre>// a\n# b\n## c\n.image d\n: e</pre>"],
    ["````\n```\n## c\n```\n````", "<pre>```\n## c\n```</pre>"],
    ["```go\nopen\n\n## B\n: note\n```go\nb\n```", "<pre>open</pre> | <h2>B</h2><pre>b</pre>"],
    ["a\n.link u\nb\n## B", '<p>a</p><p class="link"><a href="u">u</a></p><p>b</p> | <h2>B</h2>'],
    ["a\n\n# Part two\n\n## B", "<p>a</p> | <h2>Part two</h2> | <h2>B</h2>"],
    ["...and\n.NET\n#42\n**kwargs\n.5", "<p>...and\n.NET\n#42\n**kwargs\n.5</p>"],
    ["#### Deep\n### Less", '<h4 id="deep">Deep</h4><h3 id="less">Less</h3>'],
    ["[a]\n\n## B\nb\n\n[a]: u", '<p><a href="u">a</a></p> | <h2>B</h2><p>b</p>'],
    ["## *A* `b` List<T>", " | <h2><em>A</em> <code>b</code> List&lt;T&gt;</h2>"],
    ["<div><b>a\n\n## B\n\n</div></article>b", "<div><b>a</b></div> | <h2>B</h2>b"],
    ['<a href="u">\n.image a.png\n</a>', '<a href="u"><figure class="image"><img src="a.png" alt=""></figure></a>'],
    ["a\n  \t\nb", "<p>a</p><p>b</p>"],
    ["##\u00a0B\u00a0{#b}\n:\u00a0note\n\nb", " | <h2>B</h2><p>b</p>"],
    ["a\n\n<!--\n## Cut\n.code none.go\n: note\n-->\n\nb", "<p>a</p><p>b</p>"],
    ["<!-- open\n\n## B\n\na --> b", "<!-- open--> | <h2>B</h2><p>a --&gt; b</p>"],
  ]));

describe("legacy syntax that Go's present misreads", () =>
  testPairs(legacy, [
    [
      "- a\n  - b\n    - c\n  - d\n- e\n  more",
      "<ul><li>a<ul><li>b<ul><li>c</li></ul></li><li>d</li></ul></li><li>e\nmore</li></ul>",
    ],
    ["- a\n\t- b", "<ul><li>a<ul><li>b</li></ul></li></ul>"],
    ["使用`a`和*粗*字", "<p>使用<code>a</code>和<strong>粗</strong>字</p>"],
    ["**kwargs\n...and\n.NET", "<p>**kwargs<br>...and<br>.NET</p>"],
    ["*** Deep", '<h4 id="deep">Deep</h4>'],
    ["a\n   \nb", "<p>a</p><p>b</p>"],
  ]));

describe("the header", () => {
  const by = (name) => `<div class="presenters"><div class="presenter"><p>${name}</p></div></div>`;
  testPairs(outline, [
    ["# T\n## A\nb", "<h1>T</h1> | <h2>A</h2><p>b</p>"],
    ["T\n* A\nb", "<h1>T</h1> | <h2>A</h2><p>b</p>"],
    ["# *T*\nTheme: rivers", '<h1><em>T</em></h1><p class="subtitle">Theme: rivers</p>'],
    ["// licence\n# T\n\n## A", "<h1>T</h1> | <h2>A</h2>"],
    ["# licence\n\nT\n\n* A", "<h1>T</h1> | <h2>A</h2>"],
    ["# licence\n##########\nT\n\n* A\n\n## cut\n\n* B", "<h1>T</h1> | <h2>A</h2> | <h2>B</h2>"],
    ["# T\n\nAda\n\n# Part\n\n* a\n* b", `<h1>T</h1>${by("Ada")} | <h2>Part</h2><ul><li>a</li><li>b</li></ul>`],
    ["T\n\n## A", "<h1>T</h1> | <h2>A</h2>"],
    ["#T\n\n## A", "<h1>T</h1> | <h2>A</h2>"],
    ["# T\n\n```\ncode\n```", "<h1>T</h1><pre>code</pre>"],
    ["---\ntitle: T\n---\nAda\n\n## A", `<h1>T</h1>${by("Ada")} | <h2>A</h2>`],
    ["---\ntitle: T\n---\nAda\n\n* A", `<h1>T</h1>${by("Ada")} | <h2>A</h2>`],
    ["---\ntitle: T\n---\nT\nSub\n\n* A", '<h1>T</h1><p class="subtitle">Sub</p> | <h2>A</h2>'],
    [
      "---\ntitle: T\n---\nThis is **no** author.\n\n## A",
      "<h1>T</h1><p>This is <strong>no</strong> author.</p> | <h2>A</h2>",
    ],
    ["", ""],
  ]);

  test("holds tags, a summary and old URLs", async () => {
    const { header } = await parseWith("# T\nTags: a, b c\nSummary: *S*\nOldURL: /x\nOldURL: /y\n");
    expect(header).toMatchObject({
      tags: ["a", "b c"],
      summary: [{ font: "italic" }],
      oldUrls: ["/x", "/y"],
      subtitle: [],
    });
  });

  test("gives a legacy document its first paragraph as the summary", async () => {
    expect((await parseWith("T\n\n* A\n\n\tcode\n\nFirst\n\nSecond")).header.summary).toMatchObject([
      { value: "First" },
    ]);
    expect((await parseWith("# T\n\n## A\n\nFirst")).header.summary).toEqual([]);
  });

  test("shows an author's addresses on the closing slide only", async () => {
    const [title, closing] = await renderSlideContents(
      "# T\n\nAda <ada@a.test>\nRole: pilot\n<https://a.test>\n<@ada>\n<b@a.test>",
    );
    expect(title).toBe(
      '<h1>T</h1><div class="presenters"><div class="presenter"><p>Ada</p><p>Role: pilot</p></div></div>',
    );
    const urls = Array.from(closing.matchAll(/href="(.*?)"/g), (match) => match[1]);
    expect(urls).toEqual(["mailto:ada@a.test", "https://a.test", "https://twitter.com/ada", "mailto:b@a.test"]);
  });

  test.each([
    ["4 Mar 2021", "4 March 2021", "2021-03-04T11:00:00.000Z"],
    ["15:04 4 Mar 2021", "4 March 2021", "2021-03-04T15:04:00.000Z"],
    ["March 4, 2021", "March 4, 2021", "2021-03-04T11:00:00.000Z"],
    ["2021-03-04", "2021-03-04", "2021-03-04T11:00:00.000Z"],
    ["4 March 2021", "4 March 2021", "2021-03-04T11:00:00.000Z"],
  ])("reads the date %s", async (line, text, time) => {
    expect((await parseWith(`# T\n${line}`)).header.date).toEqual({ text, time });
  });

  test.each(["03/04/2021", "31 Feb 2021", "09:75 14 Mar 2024", "24:00 14 Mar 2024"])(
    "keeps %s as a subtitle",
    async (line) => {
      const { header } = await parseWith(`# T\n${line}`);
      expect([header.date, header.subtitle[0].value]).toEqual([undefined, line]);
    },
  );
});

test("a slide with only a title is a section slide, and a background takes sizes", async () => {
  const slides = await renderSlides(await parseWith("T\n\n* A\n\n* B\n\n.background b(1).png 100 200\n\ntext"));
  expect(slides[1]).toContain('class="section-slide"');
  expect(slides[2]).toContain(`class="has-background" style="background-image: url('b%281%29.png')"`);
});

test.each([
  "# T\n: first\n\n## A\n: *second*\ntext\n### B\n: third",
  "T\n: first\n\n* A\n: *second*\ntext\n\n** B\n: third",
])("notes belong to their section, and are never rendered: %j", async (text) => {
  const deck = await parseWith(text);
  const [section] = deck.children;
  expect([deck, section, section.children[1]].map(({ notes }) => plainText(notes[0]))).toEqual([
    "first",
    "second",
    "third",
  ]);
  expect((await renderSlides(deck)).join() + plainText(deck)).not.toMatch(/first|second|third/);
});

describe("encodings and line ends", () => {
  const text = "# Café\n\n## A\n\n“b”\n\n.code c.txt 2\n";
  const included = "x\né\n";
  const windows = (clean) => Buffer.from(clean.replace("“", "\x93").replace("”", "\x94"), "latin1");
  test.each(
    Object.entries({
      "a byte order mark": (clean) => Buffer.from(`\uFEFF${clean}`),
      CRLF: (clean) => Buffer.from(clean.replaceAll("\n", "\r\n")),
      CR: (clean) => Buffer.from(clean.replaceAll("\n", "\r")),
      "UTF-16LE": (clean) => Buffer.from(`\uFEFF${clean}`, "utf16le"),
      "UTF-16BE": (clean) => Buffer.from(`\uFEFF${clean}`, "utf16le").swap16(),
      "UTF-16 with no mark": (clean) => Buffer.from(clean, "utf16le"),
      "Windows-1252": windows,
    }),
  )("%s", async (_, save) => {
    const slides = await renderSlideContents(save(text), { "c.txt": save(included) });
    expect(slides.slice(0, 2)).toEqual(["<h1>Café</h1>", "<h2>A</h2><p>“b”</p><pre>é</pre>"]);
  });
});

describe(".md files", () => {
  testPairs(plain, [
    ["# T\nAda\n\n// a\n\n.image b\n\n## C", '<h1>T</h1><p>Ada</p><p>// a</p><p>.image b</p><h2 id="c">C</h2>'],
    ["T\n=\n\nSub\n-", '<h1>T</h1><h2 id="sub">Sub</h2>'],
    ["---\ntitle: T\n---\n# A", '<h1>T</h1><h1 id="a">A</h1>'],
    ["# T\n\n<details>\n\n## A\n\nb\n\n</details>", '<h1>T</h1><details><h2 id="a">A</h2><p>b</p></details>'],
    ['{{image "a.png"}}', "<p>{{image &quot;a.png&quot;}}</p>"],
  ]);
  testPairs(
    (text, files) => plain(`---\ntemplate: true\n---\n${text}`, files),
    [
      [
        '{{image "a.png" 20 10 "Plan"}}',
        '<figure class="image"><img src="a.png" alt="Plan" height="10" width="20"></figure>',
      ],
      ["see {{image `a.png`}} here", '<p>see <img src="a.png" alt=""> here</p>'],
      ['{{video "u" 20 10}}', '<iframe src="u" height="10" width="20" title="u" allowfullscreen></iframe>'],
      ['{{code "n.txt" `/b/` `/c/` "HLx"}}', "<pre>b\n<mark>c</mark></pre>"],
      ['{{play "n.txt" "/c/" "$" 0}}', '<pre class="numbers"><span num="3">c</span>\n<span num="4">d</span></pre>'],
      ['```\n{{raw `{{.Name}}`}} {{"{{"}}\n```', "<pre>{{.Name}} {{</pre>"],
      ['{{raw (file "b.html")}}', "<b>c</b>"],
      ["a {{range .X}} b", "<p>a [bad-call at 4] b</p>"],
      ["a {{ b", "<p>a [bad-call at 4] b</p>"],
      ['{{code "n.txt" "/z/"}}', "[no-match at 4]"],
    ],
    { "n.txt": "a\nb\nc // HLx\nd\n", "b.html": "<b>c</b>" },
  );
});
