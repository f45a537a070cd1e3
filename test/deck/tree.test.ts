import { expect, test } from "vitest";
import { listLinks, parse, render, rewriteLinks, shiftHeadings, tableOfContents, walk } from "../../server/index.ts";

const text = `# T

## A
.background b.png
[l](l.html) ![](i.png) <a href='h?a&amp;b'>h</a>
.video v.mp4 video/mp4
.iframe f.html
: [n](note.html)

### B

> ###### C
`;

test("walk goes in reading order, and skips notes and the children of a node that returns false", async () => {
  const seen = [];
  walk(await parse(text), (node) => {
    seen.push(node.type === "text" ? node.value : node.type);
    return node.type !== "paragraph";
  });
  expect(seen.join(" ")).toBe("T section A paragraph video frame section B quote heading C");
});

test("links are listed with their kind and line, and can be rewritten", async () => {
  const deck = await parse(text);
  rewriteLinks(deck, ({ url, kind }) => (kind === "link" ? undefined : `/x/${url}`));
  expect(listLinks(deck).map(({ kind, url, range }) => `${range.start.line} ${kind} ${url}`)).toEqual([
    "3 background /x/b.png",
    "5 link l.html",
    "5 image /x/i.png",
    "5 html /x/h?a&b",
    "6 video /x/v.mp4",
    "7 frame /x/f.html",
  ]);
});

test("the table of contents has only the requested levels", async () => {
  const deck = await parse(text);
  const inner = { title: "B", id: "b", level: 3, number: [1, 1], children: [] };
  expect(tableOfContents(deck)).toEqual([{ title: "A", id: "a", level: 2, number: [1], children: [inner] }]);
  expect(tableOfContents(deck, { min: 3 })).toEqual([inner]);
  expect(tableOfContents(deck, { max: 2 })[0].children).toEqual([]);
});

test("headings shift within the six levels", async () => {
  const deck = await parse(text);
  shiftHeadings(deck, 1);
  expect((await render(deck, deck.children)).match(/<h\d/g)).toEqual(["<h3", "<h4", "<h6"]);
});
