import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { formatSource } from "../../server/format/format.ts";
import { talkWithBody } from "../support/documents.ts";
import { rangeOf, startEditor } from "./support.ts";

const files = {
  "a.go": "package main\n// START OMIT\nfunc a() { // HL\n\t```\n}\n// END OMIT\n",
  "b c.slide": "# B\n\n## One\n\n## Two\n\nText\n",
  "p.png": "",
};

test("the outline nests sections, and numbers slides past included ones", async () => {
  const editor = await startEditor(files);
  await editor.open("a.slide", talkWithBody('### Sub\n\nText\n.include "b c.slide"\n\n##\n\n## *Last* {#x}'));
  expect(await editor.request("documentSymbol", "a.slide")).toMatchObject([
    { name: "Slide", detail: "Slide 2", selectionRange: rangeOf(2, 0, 2, 8), children: [{ name: "Sub" }] },
    { name: "(untitled)", detail: "Slide 3" },
    { name: "Last", detail: "Slide 4" },
  ]);
  await editor.change("a.slide", talkWithBody('.include "b c.slide"\n\n## Last'));
  expect(await editor.request("documentSymbol", "a.slide")).toMatchObject([{}, { name: "Last", detail: "Slide 5" }]);
});

test("go to definition finds what a line includes or links to", async () => {
  const editor = await startEditor(files);
  const cases = [
    [".co‸de a.go /START/,/END/", "a.go", rangeOf(2, 0, 4, 1)],
    [".code -numbers a.g‸o /gone/", "a.go", rangeOf(0, 0, 0, 0)],
    [".play -input p.p‸ng a.go", "p.png", rangeOf(0, 0, 0, 0)],
    [".play -input p.png a.g‸o /gone/", "a.go", rangeOf(0, 0, 0, 0)],
    ['.include "b c.slide" #tw‸o', "b c.slide", rangeOf(4, 0, 4, 6)],
    ["[x‸](b%20c#2)", "b c.slide", rangeOf(2, 0, 2, 6)],
    ["See (#sl‸ide)", "a.slide", rangeOf(2, 0, 2, 8)],
    [".image p.p‸ng", "p.png", rangeOf(0, 0, 0, 0)],
    ["Text[^‸a]\n\n[^a]: More", "a.slide", { start: { line: 6 } }],
  ];
  for (const [body, name, range] of cases) {
    expect(await editor.requestAt("definition", "a.slide", talkWithBody(body)), body).toMatchObject({
      uri: editor.uri(name),
      range,
    });
  }
  for (const body of ["Te‸xt", "```\n.code a‸.go\n```", ".code ../‸a.go", "[‸x](https://example.com)"]) {
    expect(await editor.requestAt("definition", "a.slide", talkWithBody(body)), body).toBeNull();
  }
});

test("hovering shows the included lines, or explains a command or a setting", async () => {
  const editor = await startEditor(files);
  const hover = async (text) => (await editor.requestAt("hover", "a.slide", text))?.contents.value;
  expect(await hover(talkWithBody(".code a‸.go /START/,/END/"))).toBe(
    "a.go, lines 3–5\n\n````go\nfunc a() {\n\t```\n}\n````",
  );
  await editor.open("a.go", "unsaved\n");
  expect(await hover(talkWithBody(".play a‸.go"))).toBe("a.go, line 1\n\n```go\nunsaved\n```");
  expect(await hover(talkWithBody('.include‸ "b c.slide" #two'))).toContain("## Two\n\nText");
  expect(await hover(talkWithBody(".ima‸ge p.png"))).toContain(".image URL [HEIGHT WIDTH]");
  expect(await hover("---\nspl‸it: 3\n---\n")).toContain("makes a slide of each");
  expect(await hover(talkWithBody("Te‸xt"))).toBeUndefined();
});

test("formatting gives what present fmt gives, and keeps the buffer's line ends", async () => {
  const editor = await startEditor();
  const format = async (text) => {
    await editor.open("a.slide", text);
    const edits = await editor.request("formatting", "a.slide", { options: { tabSize: 2, insertSpaces: true } });
    return [TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits), edits];
  };
  for (const text of [talkWithBody("😀 \n\n\n\n## Next\n\nText"), "# T\n## S\nText", "# T\n\n\n\n"]) {
    const expected = await formatSource(text, "a.slide");
    expect(expected).not.toBe(text);
    expect((await format(text))[0]).toBe(expected);
    expect((await format(text.replaceAll("\n", "\r\n")))[0]).toBe(expected.replaceAll("\n", "\r\n"));
    expect((await format(expected))[1]).toEqual([]);
  }
});

test("a file that is not open, or not supported, has no results", async () => {
  const editor = await startEditor(files);
  await editor.open("a.go");
  expect(await editor.request("documentSymbol", "a.go")).toBeNull();
  expect(await editor.request("documentSymbol", "b c.slide")).toBeNull();
});

test("a long document has its own sections in the outline, and leads to its chapters and references", async () => {
  const editor = await startEditor({ "b.md": '# B\n\n<reference anchor="k"></reference>\n' });
  const book = (body) => `%%%\ntitle = "T"\n%%%\n${body}\n\n## After\n\n# C\n`;
  const targets = { "{{b.‸md}}": 0, "{{b.md}}\n(#‸b)": 0, "{{b.md}}\n[@‸k]": 2 };
  for (const [body, line] of Object.entries(targets)) {
    const found = await editor.requestAt("definition", "a.md", book(body));
    expect(found, body).toMatchObject({ uri: editor.uri("b.md"), range: { start: { line } } });
  }
  expect(await editor.request("documentSymbol", "a.md")).toMatchObject([
    { name: "After", detail: "1.1" },
    { name: "C", detail: "2" },
  ]);
});
