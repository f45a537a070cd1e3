import fc from "fast-check";
import { parseFragment, serialize } from "parse5";
import { expect, test } from "vitest";
import { descendants, HtmlDocument } from "../../server/export/html-document.ts";
import { formulaHtml } from "../../server/render/document/formula.ts";
import { mermaidSvg } from "../../server/render/figures/mermaid.ts";
import { sanitize } from "../../server/render/html/sanitize.ts";

test.each([
  ["<b onclick=x>a</b><script>b</script>", "<b>a</b>"],
  ['<a href=" java\nscript:x">a</a><a href="/b">b</a>', '<a>a</a><a href="/b">b</a>'],
  ['<iframe data-src="javascript:x" srcdoc="x" name=n><b></iframe>', "<iframe></iframe>"],
  ['<iframe src="data:text/html,x"></iframe><img src="data:,">', '<iframe></iframe><img src="data:,">'],
  ['<form action="/compile"><input name=a><button>Go</button></form>', "Go"],
  ["<meta http-equiv=refresh content=0><base href=x><link rel=modulepreload href=x><object data=x>a</object>", ""],
  [
    '<svg><a xlink:href="javascript:x"><set attributeName="href" to="x"/></a><use href="x#y"/></svg>',
    "<svg><a></a><use></use></svg>",
  ],
  ["<noscript><b>For those without</b></noscript>", "<b>For those without</b>"],
  ['<p future="x" interestfor=a data-a="1" aria-label="b" fill=red>a</p>', '<p data-a="1" aria-label="b">a</p>'],
  [
    '<svg src="a" fill="red"></svg><math fill="red" display="block"></math>',
    '<svg fill="red"></svg><math display="block"></math>',
  ],
  ['<svg><set attributeName="future" to="x"/><set attributeName="data-src" to="x"/></svg>', "<svg></svg>"],
  ['<img srcset="a.png 1x, javascript:x 2x" attributionsrc="/a">', "<img>"],
  ["<img name=querySelector><!-- a -->", "<img>"],
])("%s becomes %s", (html, clean) => {
  expect(sanitize(html)).toBe(clean);
});

test.each([
  '<style>a > b { color: red }</style><center style="color: red"><font size="2">a &amp; b</font></center>',
  '<svg viewBox="0 0 1 1"><linearGradient id="a"></linearGradient><use href="#a"></use><text>a</text></svg>',
  '<iframe src="https://example.test/embed" allowfullscreen=""></iframe><pre>\n\na</pre>',
  '<img srcset="a.png 1x, data:image/png;base64,AA== 2x"><table border="1" cellpadding="2"></table>',
  '<svg xmlns:xlink="http://www.w3.org/1999/xlink" xml:space="preserve"><set attributeName="fill" to="red"></set></svg>',
  '<math><mfrac><mi>a</mi><mn>2</mn></mfrac><mo form="prefix">(</mo></math><input type="checkbox" disabled="">',
])("%s stays as it is", (html) => {
  expect(sanitize(html)).toBe(html);
});

const expectUnchanged = (html) => expect(sanitize(html)).toBe(serialize(parseFragment(html)));

test.each([
  "flowchart LR\nsubgraph s\na([A]) -. b .-> c{C}\nend",
  "sequenceDiagram\nautonumber\nactor A\nA->>B: Hi\nNote over B: So",
  "classDiagram\nA <|-- B\nA : +size int",
  "stateDiagram-v2\n[*] --> A\nA --> [*]",
  "erDiagram\nA ||--o{ B : has",
  "gantt\ndateFormat YYYY-MM-DD\nsection S\nA :2024-01-01, 3d",
  'pie\n"A" : 1\n"B" : 2',
  "gitGraph\ncommit\nbranch b\ncommit",
  "mindmap\n  A\n    B",
  "timeline\n2024 : A",
  "journey\nsection S\nA: 3: Ada",
  "quadrantChart\nA: [0.3, 0.6]",
  "xychart-beta\nbar [1, 2]\nline [2, 1]",
  "sankey-beta\nA,B,1",
  "block-beta\na b",
  "architecture-beta\nservice a(database)[A]",
])("the diagram %j loses nothing", async (value) => {
  expectUnchanged(await mermaidSvg({ value }));
});

test.each([
  String.raw`\sum_{i=0}^n \binom{n}{i} \hat{x} \left( \sqrt[3]{y} \middle| z \right) \Big[`,
  String.raw`\begin{array}{l|r} a & \cancel{b} \\ \colorbox{red}{c} & \raisebox{1em}{d} \end{array}`,
])("the formula %s loses nothing", (value) => {
  expectUnchanged(formulaHtml({ value, display: true }));
});

test("whatever the markup, a page that holds the result has no script or handler", () => {
  const tags =
    "svg math style mtext mglyph table form foreignObject title desc p a iframe noscript textarea xmp select template annotation-xml plaintext".split(
      " ",
    );
  const payloads = [
    "<img src=x onerror=1>",
    "<script>",
    "<!--",
    "-->",
    "<![CDATA[",
    '<a title="',
    '">',
    "&lt;img onerror=1&gt;",
  ];
  const part = fc.constantFrom(...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`]), ...payloads, ...payloads);
  const property = (parts) => {
    const page = new HtmlDocument(`<main>${sanitize(parts.join(""))}</main><hr id="after">`);
    const inside = page.findByTag("body").flatMap((body) => descendants(body));
    expect(
      inside.filter(({ tagName, attrs }) => tagName === "script" || attrs.some(({ name }) => /^on/.test(name))),
    ).toEqual([]);
    expect(inside.at(-1).tagName).toBe("hr");
  };
  fc.assert(fc.property(fc.array(part, { maxLength: 14, size: "max" }), property), { seed: 7, numRuns: 3000 });
});
