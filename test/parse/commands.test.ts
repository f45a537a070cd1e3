import { describe, expect, test } from "vitest";
import { plainText } from "../../server/index.ts";
import { legacy, markdown, parseWith, renderSlideContents, renderSlides, testPairs } from "./support.ts";

const files = {
  "p.go": "package main\n\n// START OMIT\nfunc main() { // HL\n\tf() // HLa\n} // HLb\n// END OMIT\n\nfunc f() {}\n",
  "n.txt": "one\ntwo\nthree\nfour\nfive\n",
  "my notes.txt": "spaced\n",
  "open.html": '<div class="box">',
  "close.html": "</div>",
  "binary.dat": "a\0b",
  "draft.slide": "---\ndraft: true\n---\n# D\n\n## Plans\n",
  "noted.slide": "# N\n: secret\nshown\n",
  "a.slide": "# A\n\n## InA\n.include b.slide\n",
  "b.slide": "# B\n\n## InB\n.include a.slide\n",
  "parts/page.md": "# Page\n\nlead\n\n## Part\n\ntext\n",
  "parts/x.txt": "beside\n",
  "parts/other.slide":
    "# O\n\n## One\n\n![](p.png) [two](#two) [up](../u.html)\n.code x.txt\n\n### Deep\n\nd[^n]\n\n## Two\n\n[^n]: $\\nosuch$\n",
};

describe.each([markdown, legacy])("in $name syntax", (body) => {
  describe(".code", () =>
    testPairs(
      body,
      [
        [".code p.go /START/,/END/", "<pre><mark>func main() {</mark>\n\tf()\n}</pre>"],
        [".code p.go /START/,/END/ HLa", "<pre>func main() {\n<mark>\tf()</mark>\n}</pre>"],
        [".code p.go 5,6 HLb,HLa", '<pre><mark data-steps="1">\tf()</mark>\n<mark data-steps="0">}</mark></pre>'],
        [".code -numbers n.txt 2,3", '<pre class="numbers"><span num="2">two</span>\n<span num="3">three</span></pre>'],
        ['.code "my notes.txt"', "<pre>spaced</pre>"],
        [".code noted.slide", "<pre># N\nshown</pre>"],
      ],
      files,
    ));

  describe("media and links", () =>
    testPairs(
      body,
      [
        [".image a.png 100 _", '<figure class="image"><img src="a.png" alt="" height="100"></figure>'],
        [
          '.image "a b.png" _ 50 "A \\"plan\\""',
          '<figure class="image"><img src="a%20b.png" alt="A &quot;plan&quot;" width="50"></figure>',
        ],
        [
          ".video a.mp4 video/mp4 1 2",
          '<div class="video"><video height="1" width="2" controls playsinline preload="metadata"><source src="a.mp4" type="video/mp4"></video></div>',
        ],
        [".iframe a.html 1 2", '<iframe src="a.html" height="1" width="2" title="a.html" allowfullscreen></iframe>'],
        [".caption _By_ [[u][Ada]]", '<figcaption><em>By</em> <a href="u">Ada</a></figcaption>'],
        [".link https://a.test/x", '<p class="link"><a href="https://a.test/x">a.test/x</a></p>'],
        [".link javascript:f() Two words", '<p class="link"><a href="about:invalid">Two words</a></p>'],
        [".html open.html\n.link u\n.html close.html", '<div class="box"><p class="link"><a href="u">u</a></p></div>'],
      ],
      files,
    ));

  describe("steps and columns", () =>
    testPairs(body, [
      ["- a\n.pause\n- b", "<ul><li>a</li></ul>(pause)<ul><li>b</li></ul>"],
      [
        ".columns\na\n.column\nb\n.pause\nc\n.end\nd",
        '<div class="columns"><div class="column"><p>a</p></div><div class="column"><p>b</p>(pause)<p>c</p></div></div><p>d</p>',
      ],
      [
        ".columns\n.column\na\n.column\nb",
        '<div class="columns"><div class="column"><p>a</p></div><div class="column"><p>b</p></div></div>',
      ],
    ]));
});

describe("addresses", () =>
  testPairs(
    async (address) => (await markdown(`.code n.txt ${address}`, files)).replace(/<\/?pre>/g, "").replaceAll("\n", " "),
    [
      ["2", "two"],
      ["4,$", "four five"],
      ["4,", "four five"],
      ["#5", "two"],
      ["/^tw/,/^fo/", "two three four"],
      ["/one/+1,/five/-1", "two three four"],
      ["/two/,/three", "two three"],
      ["/four/,+1", "four five"],
      ["/five//one/", "one"],
      ["$-/^t/", "three"],
    ],
  ));

describe("in Markdown syntax", () =>
  testPairs(markdown, [
    [
      "- a\n  - b\n.pause\n  - c\n.pause\n- d",
      "<ul><li>a<ul><li>b(pause)</li><li>c</li></ul></li></ul>(pause)<ul><li>d</li></ul>",
    ],
    ["1. a\n.pause\n    - b\n.pause\n    - c", "<ol><li>a(pause)<ul><li>b(pause)</li><li>c</li></ul></li></ol>"],
    ["1. a\n.pause\n2. b", '<ol><li>a</li></ol>(pause)<ol start="2"><li>b</li></ol>'],
    ["a\n.pause\n\n    code", "<p>a</p>(pause)<pre>code</pre>"],
    [
      ".columns\n### L\n.column\n### R\n.end",
      '<div class="columns"><div class="column"><h3 id="l">L</h3></div><div class="column"><h3 id="r">R</h3></div></div>',
    ],
    [
      ".columns\na\n## Next\nb",
      '<div class="columns"><div class="column"><p>a</p></div></div> | <h2>Next</h2><p>b</p>',
    ],
    [
      ".toc\n## A\n## A\n## B",
      '<nav class="contents" aria-label="Contents"><ol><li><a href="#a">A</a></li><li><a href="#b">B</a></li></ol></nav> | <h2>A</h2> | <h2>A</h2> | <h2>B</h2>',
    ],
  ]));

describe(".include", () => {
  const one =
    '<h2>One</h2><p><img src="parts/p.png" alt=""> <a href="TWO">two</a> <a href="u.html">up</a></p><pre>beside</pre><h3 id="deep">Deep</h3>';
  const foot =
    '<p>d<sup class="footnote-mark">1</sup></p><ol class="footnotes"><li value="1"><p>[bad-formula at 14]</p></li></ol>';
  testPairs(
    markdown,
    [
      [".include parts/other.slide", ` | ${one.replace("TWO", "#two")}${foot} | <h2>Two</h2>`],
      [".include parts/other.slide #one", ` | ${one.replace("TWO", "parts/other.slide#two")}${foot}`],
      [".include parts/other.slide#deep\nafter", `<p>after</p> | <h2>Deep</h2>${foot}`],
      [".include parts/page.md", " | <h2>Page</h2><p>lead</p> | <h2>Part</h2><p>text</p>"],
      ["### Sub\n.include parts/page.md #part", '<h3 id="sub">Sub</h3><h3 id="part">Part</h3><p>text</p>'],
      [".include a.slide", " | <h2>InA</h2> | <h2>InB</h2>[include-cycle at 4]"],
    ],
    files,
  );
  test("a diagnostic names the included file that it is in", async () => {
    const slides = await renderSlides(await parseWith("# T\n\n## S\n.include parts/other.slide", files));
    expect(slides[2]).toContain("parts/other.slide:14");
  });
  test("a draft may include a draft", async () => {
    const slides = await renderSlideContents("---\ndraft: true\n---\n# T\n\n## S\n.include draft.slide", files);
    expect(slides[2]).toBe("<h2>Plans</h2>");
  });
});

test(".play keeps the whole file as its program", async () => {
  const { children } = await parseWith("T\n\n* S\n\n.play -edit p.go /^func f/", files);
  expect(children[0].children[0]).toMatchObject({
    lines: [{ text: "func f() {}", number: 9 }],
    program: files["p.go"],
    editable: true,
  });
});

test.each([
  [".imag a.png", "unknown-command", "Did you mean .image?"],
  [".gitignore", "unknown-command", "Write \\.gitignore"],
  [".image", "bad-arguments", "Usage: .image URL"],
  [".image a.png 100", "bad-arguments", "a height and a width"],
  [".image a.png 150% _", "bad-arguments", '"150%" is not a size'],
  [".image my plan.png", "bad-arguments", "double quotes"],
  [".video a.mp4 1 2", "bad-arguments", "comes before the size"],
  [".code -bold n.txt", "bad-arguments", "no option -bold"],
  [".code n.txt -numbers", "bad-arguments", "comes before the file's name"],
  [".code -input n.txt n.txt", "bad-arguments", "only for .play"],
  [".play n.txt -input n.txt", "bad-arguments", "comes before the file's name"],
  [".play -input -edit n.txt", "bad-arguments", "needs a file's name"],
  [".play -input none.txt n.txt", "missing-file", "no file none.txt"],
  [".play -input draft.slide n.txt", "forbidden-file", "speaker notes"],
  ["```sh play input=none.txt\ncat\n```", "missing-file", "no file none.txt"],
  [".play -with none.csv n.txt", "missing-file", "no file none.csv"],
  [".play -with draft.slide n.txt", "forbidden-file", "speaker notes"],
  ["```sh play with=\ncat\n```", "bad-arguments", "needs a file's name"],
  [".pause 2", "bad-arguments", "one argument too many"],
  [".end", "bad-arguments", "Start them with .columns"],
  [".include n.txt", "bad-arguments", "Show it with .code"],
  [".code none.go", "missing-file", "no file none.go"],
  [".code binary.dat", "unreadable-file", "not a text file"],
  [".code n.txt /(/", "bad-address", "RE2"],
  [".code n.txt two", "bad-address", "Addresses look like"],
  [".code n.txt /six/", "no-match", "/six/"],
  [".code n.txt 9", "no-match", "has 5 lines"],
  [".code draft.slide", "forbidden-file", "is a draft"],
  [".include draft.slide", "forbidden-file", "is a draft"],
  [".include parts/other.slide #tow", "missing-section", "Did you mean #two?"],
  [`${">".repeat(3000)} a\n.pause`, "too-deep", "64 levels"],
])("error %#: affects one element, and gives a reason", async (line, code, message) => {
  const deck = await parseWith(`# T\n\n## S\nbefore\n.pause\n${line}\nafter`, files);
  expect(deck.diagnostics).toMatchObject([{ code, file: "talk.slide", range: { start: { line: 6 } } }]);
  expect(`${deck.diagnostics[0].message} ${deck.diagnostics[0].hint}`).toContain(message);
  expect(plainText(deck)).toBe("T\n\nS\n\nbefore\n\nafter");
});
