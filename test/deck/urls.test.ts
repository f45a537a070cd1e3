import { decodeHTMLAttribute } from "entities/decode";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { findStartTags } from "../../server/deck/html-tags.ts";
import { rewriteCssUrls, rewriteFileUrls, rewriteHtmlUrls } from "../../server/deck/urls.ts";
import { listLinks, parse } from "../../server/index.ts";

function urlsFoundBy(rewrite, text) {
  const urls = [];
  expect(rewrite(text, (url) => void urls.push(url))).toBe(text);
  return urls;
}

test.each([
  ['<img alt="a > b" src="a.png">', ["a.png"]],
  ["<IMG SRC = a.png alt=src=b><a href='x?a&amp;b&copy=1'>", ["a.png", "x?a&b&copy=1"]],
  [
    '<img srcset="a.png 1x,b.png 2x , data:image/png;base64,AA,BB 3x, c.png">',
    ["a.png", "b.png", "data:image/png;base64,AA,BB", "c.png"],
  ],
  ['<object data="a.svg"></object><div data="no"><video poster=p.png src=v.mp4>', ["a.svg", "p.png", "v.mp4"]],
  ['<svg><title/><image xlink:href="a.png"/><use href="s.svg#i"/></svg>', ["a.png", "s.svg#i"]],
  [
    '<p style="background: url(&quot;a b.png&quot;)"><style>@import "s.css"; p { content: "<img src=no>" }</style>',
    ["a b.png", "s.css"],
  ],
  ['<!-- <img src="no"> --><script>"<img src=no>"</script><textarea><a href=no></textarea><a href=yes>', ["yes"]],
  ['<p title=" src=no url(no)">url(no) src="no"</p><code>&lt;img src="no"&gt;</code>', []],
  ['<img src="first" src="second"><img src><img src="never closed', ["first"]],
])("the URLs of %s", (html, urls) => {
  expect(urlsFoundBy(rewriteHtmlUrls, html)).toEqual(urls);
});

test.each([
  ["a { background: URL( a.png ), url('b (1).png'), url(c\\ d.png) }", ["a.png", "b (1).png", "c d.png"]],
  ["@import 'a.css' screen; @import url(b.css); p { content: 'no' }", ["a.css", "b.css"]],
  [
    'a { background: -webkit-image-set("a.png" 1x, "b.avif" type("image/avif"), url(c.png) 2x) }',
    ["a.png", "b.avif", "c.png"],
  ],
  ['/* url(no) */ a { content: "url(no)"; src: url(f.woff2) format("woff2") }', ["f.woff2"]],
])("the URLs of the CSS %s", (css, urls) => {
  expect(urlsFoundBy(rewriteCssUrls, css)).toEqual(urls);
});

test("a new URL is escaped for where it stands, and all else stays as it was written", () => {
  const html = "<IMG  alt='a>b' src=a srcset='a 2x'><style>p{color:red;background:url(a)}</style>";
  expect(rewriteHtmlUrls(html, () => '"&</style>')).toBe(
    `<IMG  alt='a>b' src="&quot;&amp;</style>" srcset="&quot;&amp;</style> 2x">` +
      '<style>p{color:red;background:url("\\22 &\\3c /style>")}</style>',
  );
});

test.each(["utf8", "latin1"])("a file in %s keeps its other bytes", (encoding) => {
  const css = (url) => Buffer.from(`/* café */ a { background: url(${url}) }`, encoding);
  expect(rewriteFileUrls("a.css", css("/é.png"), (url) => `/x${url}`)).toEqual(css('"/x/é.png"'));
});

test("the scanner finds the tags and attributes that a browser's parser finds", () => {
  const pieces = [
    ..."<>\"'=/ \n-!",
    "<img",
    "<img ",
    "<br ",
    " src",
    " alt=",
    "&amp;",
    "x",
    "<!--",
    "-->",
    "</x",
    "<style>",
    "</style>",
  ];
  const markup = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }).map((parts) => parts.join(""));
  const parsedTags = (node) => [
    ...(node.sourceCodeLocation?.startTag ? [[node.tagName, node.attrs.map(({ name, value }) => [name, value])]] : []),
    ...(node.childNodes ?? []).flatMap(parsedTags),
  ];
  const agrees = fc.property(markup, (html) => {
    const scanned = findStartTags(html).map(({ name, attributes }) => [
      name,
      attributes.map((attribute) => [attribute.name, decodeHTMLAttribute(attribute.rawValue)]),
    ]);
    expect(scanned).toEqual(parsedTags(parseFragment(html, { sourceCodeLocationInfo: true })));
  });
  fc.assert(agrees, { seed: 1, numRuns: 5000 });
});

test("listLinks has the URLs of raw HTML and of a node's own attributes", async () => {
  const deck = await parse(
    '# T\n\n## S\n\n<img alt="a > b" srcset="a.png 2x">\n\n{style="background: url(b.png)"}\nText\n',
  );
  expect(listLinks(deck).map(({ kind, url }) => `${kind} ${url}`)).toEqual(["html a.png", "html b.png"]);
});
