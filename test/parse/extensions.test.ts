import { describe, expect, test } from "vitest";
import { legacy, markdown, parseWith, plain, renderSlideContents, renderSlides, testPairs } from "./support.ts";

const table = "| a |\n|---|\n| 1 |";
const tableHtml =
  '<div class="table"><table><thead><tr><th>a</th></tr></thead><tbody><tr><td>1</td></tr></tbody></table></div>';
const mark = (number) => `<sup class="footnote-mark">${number}</sup>`;
const notes = (...items) =>
  `<ol class="footnotes">${items.map(([number, text]) => `<li value="${number}">${text}</li>`).join("")}</ol>`;

describe("GitHub's extensions", () =>
  testPairs(markdown, [
    [table, tableHtml],
    [
      "| a | b |\n|:-:|--:|\n| x \\| y | *z* |",
      '<div class="table"><table><thead><tr><th align="center">a</th><th align="right">b</th></tr></thead><tbody><tr><td align="center">x | y</td><td align="right"><em>z</em></td></tr></tbody></table></div>',
    ],
    ["- [x] done", '<ul><li class="task"><input type="checkbox" disabled checked aria-label="Done">done</li></ul>'],
    [
      "- [ ] a\n\n- b",
      '<ul><li class="task"><p><input type="checkbox" disabled aria-label="To do">a</p></li><li><p>b</p></li></ul>',
    ],
    ["See https://a.test/x_(y).", '<p>See <a href="https://a.test/x_(y)">https://a.test/x_(y)</a>.</p>'],
    ["见https://a.test/x。好", '<p>见<a href="https://a.test/x">https://a.test/x</a>。好</p>'],
    ["go get tool@v1.2.3", "<p>go get tool@v1.2.3</p>"],
    ["~~gone~~, ~/go and ~a b~", "<p><del>gone</del>, ~/go and ~a b~</p>"],
  ]));

describe("footnotes", () => {
  testPairs(markdown, [
    ["a[^x]\n\n[^X]: One\n    more\n\n    Two", `<p>a${mark(1)}</p>${notes([1, "<p>One\nmore</p><p>Two</p>"])}`],
    ["a[^x]\n\n## B\n\nb\n\n[^x]: N", `<p>a${mark(1)}</p>${notes([1, "<p>N</p>"])} | <h2>B</h2><p>b</p>`],
    [
      "[^a]\n\n## B\n\n[^b] [^a]\n\n[^a]: A\n[^b]: B",
      `<p>${mark(1)}</p>${notes([1, "<p>A</p>"])} | <h2>B</h2><p>${mark(2)} ${mark(1)}</p>${notes([1, "<p>A</p>"], [2, "<p>B</p>"])}`,
    ],
    ["[^a]\n\n[^a]: again[^a]", `<p>${mark(1)}</p>${notes([1, `<p>again${mark(1)}</p>`])}`],
    ["the class [^a-z]", "<p>the class [^a-z]</p>"],
  ]);
  test("link both ways in an article", async () => {
    const html = await plain("a[^x]\n\n[^x]: N");
    expect(html).toContain('<a href="#footnote-1" id="footnote-mark-1">1</a>');
    expect(html).toContain('<li value="1" id="footnote-1"><p>N</p><a class="back" href="#footnote-mark-1"');
  });
});

describe("alerts and asides", () =>
  testPairs(markdown, [
    ...["Note", "Tip", "Important", "Warning", "Caution"].map((kind) => [
      `> [!${kind.toUpperCase()}]\n> Mind`,
      `<div class="alert ${kind.toLowerCase()}"><p class="label">${kind}</p><p>Mind</p></div>`,
    ]),
    ["> [!note]\n> - a", '<div class="alert note"><p class="label">Note</p><ul><li>a</li></ul></div>'],
    ["> [!OTHER]\n> b", "<blockquote><p>[!OTHER]\nb</p></blockquote>"],
    [
      "A> *one*\nA>\nA> - two\n\nafter",
      '<div class="aside"><p><em>one</em></p><ul><li>two</li></ul></div><p>after</p>',
    ],
    ["A>B holds", "<p>A&gt;B holds</p>"],
  ]));

describe("definition lists", () => {
  testPairs(markdown, [
    [
      "*Go*\n~ a game\n~ a language\n  of note\n\nC\n  ~ a letter",
      "<dl><dt><em>Go</em></dt><dd>a game</dd><dd>a language\nof note</dd><dt>C</dt><dd>a letter</dd></dl>",
    ],
    ["Time\n\n~ 5 ms", "<p>Time</p><p>~ 5 ms</p>"],
    ["Go\n: a note", "<p>Go</p>"],
  ]);
  testPairs(plain, [
    ["Go\n: a game", "<dl><dt>Go</dt><dd>a game</dd></dl>"],
    ["Go\n\n: a game\n\nC\n\n: a letter", "<dl><dt>Go</dt><dd>a game</dd><dt>C</dt><dd>a letter</dd></dl>"],
  ]);
});

describe("maths", () =>
  testPairs(markdown, [
    ["so $a_1 * b_2 * c$.", "<p>so <math>a_1 * b_2 * c</math>.</p>"],
    ["*the best $x^*$ here*", "<p><em>the best <math>x^*</math> here</em></p>"],
    ["text\n$$\na\n- b\n$$", "<p>text</p><math>a\n- b</math>"],
    ["$5 or $10", "<p>$5 or $10</p>"],
    ["$GOPATH/bin:$PATH", "<p>$GOPATH/bin:$PATH</p>"],
    ["$ a$ and $b $", "<p>$ a$ and $b $</p>"],
    ["\\$x\\$ and `$y$`", "<p>$x$ and <code>$y$</code></p>"],
    ["a\n\nb $\\nosuch$ c", "<p>a</p><p>b [bad-formula at 7] c</p>"],
  ]));

describe("diagrams", () => {
  test("are drawn as SVG", async () => {
    expect(await markdown("```mermaid\nflowchart LR\n  Start --> Finish\n```")).toMatch(
      /^<div class="diagram"><svg.*Finish/s,
    );
  });
  testPairs(markdown, [
    ["```mermaid\nno kind\n```\nafter", '<div class="diagram">[bad-diagram at 5]</div><p>after</p>'],
  ]);
});

describe("subscript and superscript", () =>
  testPairs(markdown, [
    ["H~2~O, 2^10^, x^-1^", "<p>H<sub>2</sub>O, 2<sup>10</sup>, x<sup>-1</sup></p>"],
    ["x~i~^2^ y^2^~j~", "<p>x<sub>i</sub><sup>2</sup> y<sup>2</sup><sub>j</sub></p>"],
    ["a^b c^ and ^_^", "<p>a^b c^ and ^_^</p>"],
    ["~~H~2~O~~", "<p><del>H<sub>2</sub>O</del></p>"],
  ]));

describe("abbreviations", () =>
  testPairs(markdown, [
    [
      'HTML, XHTML, HTML5, `HTML`\n\n*[HTML]: A "language"',
      '<p><abbr title="A &quot;language&quot;">HTML</abbr>, XHTML, HTML5, <code>HTML</code></p>',
    ],
    ["*[C++]: More C\n\nC++ and C", '<p><abbr title="More C">C++</abbr> and C</p>'],
  ]));

describe("handles", () =>
  testPairs(markdown, [
    ["<@ada>", '<p><a href="https://twitter.com/ada">@ada</a></p>'],
    ["<@ada@social.test>", '<p><a href="https://social.test/@ada">@ada@social.test</a></p>'],
    ["[by <@ada>](u)", '<p><a href="u">by &lt;@ada&gt;</a></p>'],
  ]));

describe("anchors and cross references", () => {
  testPairs(markdown, [
    [
      "### Hello, `World`!\n### Hello World\n### Привет, мир",
      '<h3 id="hello-world">Hello, <code>World</code>!</h3><h3 id="hello-world-1">Hello World</h3><h3 id="привет-мир">Привет, мир</h3>',
    ],
    ["### A\n### B {#a}", '<h3 id="a-1">A</h3><h3 id="a">B</h3>'],
    [
      "See (#end) and (#42).\n\n## The *End* {#end}",
      '<p>See <a href="#end">The End</a> and (#42).</p> | <h2>The <em>End</em></h2>',
    ],
    [
      "(#f)\n\n![alt](a.png){#f}\nFigure: Plan",
      '<p><a href="#f">Plan</a></p><figure class="image"><img src="a.png" alt="alt" id="f"><figcaption>Plan</figcaption></figure>',
    ],
  ]);
});

describe("attributes", () => {
  testPairs(markdown, [
    ['### A {#x .b .c data-y="1 2"}', '<h3 id="x" class="b c" data-y="1 2">A</h3>'],
    ["![a](a.png){width=20 .r}", '<p><img src="a.png" alt="a" width="20" class="r"></p>'],
    ["{.big}\n- a", '<ul class="big"><li>a</li></ul>'],
    ["{#p}\n.image a.png", '<figure class="image" id="p"><img src="a.png" alt=""></figure>'],
    ["{.big}\n\ntext", "<p>{.big}</p><p>text</p>"],
    ["### Sets {a, b}", '<h3 id="sets-a-b">Sets {a, b}</h3>'],
  ]);
  test("on a slide's heading are the slide's", async () => {
    const [, slide] = await renderSlides(await parseWith("# T\n\n## A {#x .dark}\n\ntext"));
    expect(slide).toMatch(/^<article id="x" class="dark">.*<h2>A<\/h2>/);
  });
});

describe("captions", () =>
  testPairs(markdown, [
    [`${table}\nTable: *Ones*`, `<figure>${tableHtml}<figcaption><em>Ones</em></figcaption></figure>`],
    ["```\nx\n```\nFigure: Code", "<figure><pre>x</pre><figcaption>Code</figcaption></figure>"],
    [
      ".image a.png\nFigure: Plan",
      '<figure class="image"><img src="a.png" alt=""><figcaption>Plan</figcaption></figure>',
    ],
    ["> To be\nQuote: Hamlet", "<figure><blockquote><p>To be</p></blockquote><figcaption>Hamlet</figcaption></figure>"],
    ["text\n\nTable: oak", "<p>text</p><p>Table: oak</p>"],
  ]));

describe("callouts", () =>
  testPairs(
    markdown,
    [
      [
        "```\nf() // <1>\ng() # <2>\n```\n<1> calls, <3> does not",
        "<pre>f()(callout 1)\ng()(callout 2)</pre><p>(callout 1) calls, &lt;3&gt; does not</p>",
      ],
      [".code a.txt\n\n<1> here", "<pre>f()(callout 1)</pre><p>(callout 1) here</p>"],
    ],
    { "a.txt": "f() // <1>\n" },
  ));

describe("citations", () => {
  const settings =
    "---\nreferences:\n  k: {title: Work, by: Knuth, year: 1968, url: 'https://k.test'}\n---\n# T\n\n## S\n";
  testPairs(
    async (text) => (await renderSlideContents(settings + text))[1].replace("<h2>S</h2>", ""),
    [
      ["[@k]", '<p><cite title="Work"><a href="https://k.test">(Knuth 1968)</a></cite></p>'],
      [
        "[@k]\n.references",
        '<p><cite title="Work"><a href="#ref-k">(Knuth 1968)</a></cite></p><div class="references"><p id="ref-k">Knuth (1968). <a href="https://k.test"><em>Work</em></a></p></div>',
      ],
      ["[@other]", "<p>[unknown-reference at 8]</p>"],
      ["[@k](u)", '<p><a href="u">@k</a></p>'],
    ],
  );
  testPairs(markdown, [["[@k]\n.references", "<p>[@k]</p>[unknown-reference at 6]"]]);
});

describe("the index", () =>
  testPairs(markdown, [
    ["cats(((cat)))", "<p>cats</p>"],
    [
      "(((owl)))(((cat, big)))\n.index",
      '<p><span id="index-term-1"></span><span id="index-term-2"></span></p><div class="index"><ul><li>cat<ul><li>big: <a href="#index-term-2">S</a></li></ul></li><li>owl: <a href="#index-term-1">S</a></li></ul></div>',
    ],
  ]));

describe("numbered examples", () =>
  testPairs(markdown, [
    [
      "(@a) One\n\n## B\n\n(@b) Two\n\nAs (@a), not (@c).",
      '<ol class="example"><li>One</li></ol> | <h2>B</h2><ol start="2" class="example"><li>Two</li></ol><p>As (1), not (@c).</p>',
    ],
    ["(@a) One\n\n(@a) shows it", '<ol class="example"><li>One</li></ol><p>(1) shows it</p>'],
  ]));

describe("fence options", () => {
  testPairs(markdown, [
    ["```go {1,3-4}\na\nb\nc\nd\n```", "<pre><mark>a</mark>\nb\n<mark>c</mark>\n<mark>d</mark></pre>"],
    ["```go {2} numbers\na\nb\n```", '<pre class="numbers"><span num="1">a</span>\n<mark num="2">b</mark></pre>'],
    ["```{1|1-2}\na\nb\n```", '<pre><mark data-steps="0 1">a</mark>\n<mark data-steps="1">b</mark></pre>'],
  ]);
  test("play makes a program of the fence", async () => {
    const { children } = await parseWith("# T\n\n## S\n\n```js play\nf()\n```");
    expect(children[0].children[0]).toMatchObject({ language: "js", program: "f()\n" });
  });
});

describe("legacy syntax has no syntax extensions", () =>
  testPairs(legacy, [
    ["$x$ H~2~O ~~a~~ <@ada> (#s) [^a] (((b)))", "<p>$x$ H~2~O ~~a~~ &lt;@ada&gt; (#s) [^a] (((b)))</p>"],
  ]));
