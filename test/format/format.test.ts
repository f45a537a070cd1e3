import { describe, expect, test } from "vitest";
import { decodeFile } from "../../server/format/encoding.ts";
import { formatSource } from "../../server/format/format.ts";

const testFormatting = (file, rows) =>
  test.each(rows)("%s", async (_, before, after = before) => {
    expect(await formatSource(before, file)).toBe(after);
    expect(await formatSource(after, file)).toBe(after);
  });

describe("Markdown syntax", () =>
  testFormatting("a.slide", [
    [
      "normalises blank lines",
      "\n\n# T\n\n\n## A\ntext\n \n\t\nmore\n## B\n\n\n",
      "# T\n\n## A\n\ntext\n\nmore\n\n## B\n",
    ],
    ["normalises line ends", "# T\r\n\r## A\r\n\r\nb", "# T\n\n## A\n\nb\n"],
    ["trims lines, and keeps line breaks", "# T \n\n## A\n\na    \nb \nc  \n", "# T\n\n## A\n\na  \nb\nc\n"],
    ["keeps a space that follows a backslash", "# T\n\n## A\n\na\\ \nb \n", "# T\n\n## A\n\na\\ \nb\n"],
    ["indents code with a tab", "# T\n\n## A\n\n    a\n    \n\n      b\n", "# T\n\n## A\n\n\ta\n\n\n\t  b\n"],
    ["leaves the inside of fences and HTML", "# T\n\n## A\n\n```\na \n\n\n## b\n```\n\n<pre>\nc \n\n\nd</pre>\n"],
    ["leaves code within a list", "# T\n\n## A\n\n- a\n\n      b\n"],
    ["leaves the inside of front matter", "---\nfooter: |\n  a \n\n\n  b\n---\n\n# T\n"],
    ["keeps a comment with its heading", "# T\n\n## A\n\nb\n// c \n## B\n", "# T\n\n## A\n\nb\n\n// c\n## B\n"],
    ["keeps notes", "# T\n\n## A\n\n: a  \n: b \n: \n: c\n", "# T\n\n## A\n\n: a  \n: b\n:\n: c\n"],
    ["does not turn a paragraph into a caption", "# T\n\n## A\n\n![](a.png)\n\n\nFigure: b\n"],
    ["keeps commands that are wrong or lack their files", "# T\n\n## A\n\n.code no.go /a/\n.nosuch b\n"],
    [
      "keeps the lines that a talk quotes of itself",
      "# T\n\n\n## A\n\n.code a.slide 4\n\n\nb\n",
      "# T\n\n\n## A\n\n.code a.slide 4\n\nb\n",
    ],
    ["empties a blank file", " \n\n", ""],
  ]));

describe("legacy syntax", () =>
  testFormatting("a.slide", [
    ["indents code with a tab", "T\n\n* A\n  a\n# c\n    b\n", "T\n\n* A\n\n\ta\n# c\n\t  b\n"],
    ["does not join two blocks of code", "T\n\n* A\n\n\t\ta\n\n\tb\n"],
    ["leaves a heading that a paragraph absorbs", "T\n\n* A\n\ntext\n* B\nmore\n"],
    ["keeps an empty bullet", "T\n\n* A\n\n- a \n- \n", "T\n\n* A\n\n- a\n- \n"],
  ]));

describe("a .md file", () =>
  testFormatting("a.md", [
    ["indents code as its first block is", "# T\na\n\n    b\n\nc\n\n\td\n", "# T\n\na\n\n    b\n\nc\n\n    d\n"],
    ["leaves the strings of template calls", "---\ntemplate: true\n---\n{{raw `<pre>\na \n\n\nb</pre>`}}\n"],
  ]));

test("a document in which too many changes would be visible is rejected", async () => {
  const text = `# T\n\n## A\n\n${"a\\ \nb\n\n".repeat(120)}`;
  await expect(formatSource(text, "a.slide")).rejects.toMatchObject({
    line: expect.any(Number),
    message: /would become/,
  });
});

describe("re-encoding a file", () => {
  test.each([
    ["UTF-8 with a mark", Buffer.from("\uFEFFé😀\n")],
    ["UTF-16", Buffer.from("\uFEFFé😀\n", "utf16le")],
    ["big-endian UTF-16", Buffer.from("\uFEFFé😀\n", "utf16le").swap16()],
    ["every byte of an 8-bit encoding", Buffer.from(Array.from({ length: 255 }, (_, index) => index + 1))],
  ])("preserves %s", (_, bytes) => {
    const { text, encode } = decodeFile(bytes);
    expect(encode(text)).toEqual(bytes);
  });

  test("is rejected for a file that is not text", () => {
    expect(() => decodeFile(Buffer.from("\uFEFFa\nb\n", "utf16le").subarray(0, -1))).toThrow("not valid UTF-16");
    expect(() => decodeFile(Buffer.from(`${"text ".repeat(20)}\0`))).toThrow("zero byte");
  });
});
