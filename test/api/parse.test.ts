import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse, parseHeader, render, tokenize } from "../../server/index.ts";
import { simplifyHtml } from "../parse/support.ts";
import { createTempFolder } from "../support/folder.ts";

test("the read function gets paths that are relative to the root", async () => {
  const root = createTempFolder({ "code/a.txt": "here" });
  const read = (path) => readFile(join(root, path));
  const deck = await parse("T\n\n* S\n\n.code ../code/a.txt\n.code b.txt\n.code ../code", {
    file: "talks/a.slide",
    read,
  });
  expect(deck.children[0].children[0]).toMatchObject({ file: "code/a.txt", lines: [{ text: "here" }] });
  expect(deck.diagnostics.map(({ code }) => code)).toEqual(["missing-file", "unreadable-file"]);
});

test("without a read function, an included file is reported as missing", async () => {
  expect((await parse("T\n\n* S\n\n.code a.txt")).diagnostics).toMatchObject([
    { code: "missing-file", file: "talk.slide" },
  ]);
});

test.each(["a.slide", "a.md"])("parseHeader gives the same header for %s as parse does", async (file) => {
  const text = "---\ndraft: true\nroom: 4\n---\n# *T*\n4 Mar 2021\n\nAda\n\n## S\n\ntext";
  const { kind, syntax, header, settings, metadata } = await parse(text, { file });
  expect(await parseHeader(text, { file })).toEqual({ file, kind, syntax, header, settings, metadata });
});

test("for input in bytes, a range has offsets in bytes and columns in characters", async () => {
  const { children } = await parse(Buffer.from("\uFEFF# T\r\n\r\né *b*"), { file: "a.md" });
  expect(children[0].children[1].range).toEqual({
    start: { offset: 13, line: 3, column: 3 },
    end: { offset: 16, line: 3, column: 6 },
  });
});

test("tokens of Windows-1252 cover its bytes", async () => {
  const tokens = await tokenize(Buffer.from("\x93é\x94\r\n", "latin1"));
  expect(tokens.map(({ text, range }) => [text, range.end.offset])).toEqual([
    ["“é”", 3],
    ["\r\n", 5],
  ]);
});

test("each token has the kind of the source text that it covers", async () => {
  const tokens = await tokenize("---\na: 1\n---\n# T\nTags: x\n\n## S\n// c\n: n\n.pause\n- *a* `b`<br>");
  expect(
    tokens
      .filter(({ kind }) => kind !== "lineEnd")
      .map(({ kind, text }) => `${kind}(${text})`)
      .join(" "),
  ).toBe(
    "settings(---) settings(a: 1) settings(---) markup(#) space( ) text(T) text(Tags: x) markup(##) space( ) text(S) " +
      "comment(// c) note(: n) command(.pause) markup(-) space( ) markup(*) text(a) markup(*) text( ) code(`b`) html(<br>)",
  );
});

describe("plugins", () => {
  const plugin = `export default {
    commands: {
      quote: async ({ args, read }) => ({ markdown: "> " + (await read(args[0])) }),
      fail() { throw new Error("no luck"); },
      empty() {},
    },
    inline: [{ pattern: /==(.+?)==/, replace: (_, text) => ({ markdown: "**" + text + "**" }) }],
    blocks: [{ pattern: /!! (.*)/, replace: (_, text) => ({ text }) }],
    fences: { loud: (text, info) => ({ html: "<b>" + text.toUpperCase() + info.length + "</b>" }) },
  };`;

  test.each([
    ['.quote "a b.txt"', "<blockquote><p><em>said</em></p></blockquote>"],
    [".quote none.txt", "[missing-file at 4]"],
    [".fail\nafter", "[plugin-failed at 4]<p>after</p>"],
    [".empty", "[plugin-failed at 4]"],
    ["a ==b== `==c==`", "<p>a <strong>b</strong> <code>==c==</code></p>"],
    ["!! <b>", "<p>&lt;b&gt;</p>"],
    ["```loud x\na\n```", '<div class="fence"><b>A6</b></div>'],
  ])("%j renders as %j", async (text, html) => {
    const plugins = [join(createTempFolder({ "p.mjs": plugin }), "p.mjs")];
    const deck = await parse(`# T\n\n## S\n${text}`, { plugins, read: (path) => ({ "a b.txt": "*said*" })[path] });
    expect(simplifyHtml(await render(deck, deck.children[0].children))).toBe(html);
  });

  test.each(["export default {}", "export default { commands: { Big() {} } }", "syntax error"])(
    "%j cannot be loaded",
    async (source) => {
      const plugins = [join(createTempFolder({ "p.mjs": source }), "p.mjs")];
      await expect(parse("# T", { plugins })).rejects.toThrow(/^The plugin .*p\.mjs cannot be loaded: /);
    },
  );
});
