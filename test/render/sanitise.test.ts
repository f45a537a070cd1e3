import fc from "fast-check";
import { expect, test } from "vitest";
import { descendants, Markup } from "../../server/export/markup.ts";
import { sanitise } from "../../server/render/sanitise.ts";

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
  ["<img name=querySelector><!-- a -->", "<img>"],
])("%s becomes %s", (html, clean) => {
  expect(sanitise(html)).toBe(clean);
});

test.each([
  '<style>a > b { color: red }</style><center style="color: red"><font size="2">a &amp; b</font></center>',
  '<svg viewBox="0 0 1 1"><linearGradient id="a"></linearGradient><use href="#a"></use><text>a</text></svg>',
  '<iframe src="https://example.test/embed" allowfullscreen=""></iframe><pre>\n\na</pre>',
  '<math><mfrac><mi>a</mi><mn>2</mn></mfrac><mo form="prefix">(</mo></math><input type="checkbox" disabled="">',
])("%s stays as it is", (html) => {
  expect(sanitise(html)).toBe(html);
});

test("whatever the markup, a page that holds the result has no script or handler", () => {
  const tags =
    "svg math style mtext mglyph table form foreignObject title desc p a iframe noscript textarea xmp select template annotation-xml plaintext".split(
      " ",
    );
  const bait = [
    "<img src=x onerror=1>",
    "<script>",
    "<!--",
    "-->",
    "<![CDATA[",
    '<a title="',
    '">',
    "&lt;img onerror=1&gt;",
  ];
  const part = fc.constantFrom(...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`]), ...bait, ...bait);
  const holds = (parts) => {
    const page = new Markup(`<main>${sanitise(parts.join(""))}</main><hr id="after">`);
    const inside = page.named("body").flatMap((body) => descendants(body));
    expect(
      inside.filter(({ tagName, attrs }) => tagName === "script" || attrs.some(({ name }) => /^on/.test(name))),
    ).toEqual([]);
    expect(inside.at(-1).tagName).toBe("hr");
  };
  fc.assert(fc.property(fc.array(part, { maxLength: 14, size: "max" }), holds), { seed: 7, numRuns: 3000 });
});
