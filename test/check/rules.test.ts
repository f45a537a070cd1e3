import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkDocument } from "../../server/check/check.ts";
import { standardRules } from "../../server/check/rules/index.ts";
import { checkMissingAlt } from "../../server/check/rules/missing-alt.ts";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { check, legacy, openSite } from "./support.ts";

const diagnosticsIn = async (text, others = {}) => (await check({ "a.slide": text, ...others })).found;

test("every error that a page shows is reported, in formulas, diagrams and the site's settings too", async () => {
  const body = ".imag x\n\n$\\nope$ and $x^2$\n\n```mermaid\nnonsense\n```\n.include b.md";
  expect(
    await diagnosticsIn(talkWithBody(body), { "b.md": "## B\n\n## C\n\n$\\nope$\n", "present.toml": "them = 1\n" }),
  ).toEqual([
    "a.slide:5:1 unknown-command",
    "a.slide:7:1 bad-formula",
    "a.slide:9:1 bad-diagram",
    "b.md:5:1 bad-formula",
    "present.toml:1:1 bad-setting",
  ]);
});

test("a document that cannot be read gets a diagnostic", async () => {
  expect(await diagnosticsIn(Buffer.alloc(17 * 1024 * 1024, "a"))).toEqual(["a.slide:1:1 unreadable-file"]);
});

test("an empty file is reported", async () => {
  expect(await diagnosticsIn("\ufeff \r\n")).toEqual(["a.slide:1:1 empty-document"]);
});

describe("duplicate-id", () => {
  test("is an id that the author wrote twice", async () => {
    const body = '## A {#x}\n\n## B {#x}\n\n{#y}\nText\n\n{#y}\n### C\n\n<b id="slide">x</b>';
    expect(await check({ "a.slide": talkWithBody(body) })).toEqual({
      found: ["a.slide:7:1 duplicate-id", "a.slide:13:1 duplicate-id", "a.slide:15:1 duplicate-id"],
      messages: ["x is also on line 5", "y is also on line 10", "slide is also on line 3"].map((text) =>
        expect.stringContaining(text),
      ),
    });
  });

  test("is not a repeated title, nor an included heading, which get anchors of their own", async () => {
    const body = "## Slide\n\n## A {#x}\n\n## Step {#step-1}\n\n.include b.slide";
    expect(await diagnosticsIn(talkWithBody(body), { "b.slide": "# B\n\n## Other {#x}\n" })).toEqual([]);
  });
});

describe("unused-highlight", () => {
  const code = { "a.go": "one // HLone\ntwo // HLtwo\n" };

  test("names the marker and gives the reason", async () => {
    const body = ".code a.go HLone,HLtow\n.play a.go 1 HLtwo\n.code a.go HL\n.code a.go\n.code a.go HLtwo";
    expect(await check({ "a.slide": talkWithBody(body), ...code })).toEqual({
      found: ["a.slide:5:18 unused-highlight", "a.slide:6:14 unused-highlight", "a.slide:7:12 unused-highlight"],
      messages: [
        "HLtow marks nothing. Did you mean HLtwo?",
        "HLtwo marks nothing. Its lines lie outside the address.",
        "HL marks nothing. No line of a.go ends in // HL.",
      ],
    });
  });

  test("covers template calls and the numbers of a fence", async () => {
    const text =
      '---\ntemplate: true\n---\n{{code "a.go" "HLnone"}}\n\n```go {1-9|3}\nx\n```\n\nText\n\n    ```go {5}\n';
    expect((await check({ "a.md": text, ...code })).found).toEqual([
      "a.md:4:16 unused-highlight",
      "a.md:6:12 unused-highlight",
    ]);
  });
});

test("a legacy paragraph that absorbs a heading or a list is reported, and a quotation's author is not", async () => {
  const body = 'Text\n* Next\n\nList:\n- a\n- b\n\n"Less is more."\n- Somebody\n\nText\n*bold* and\n-1';
  expect(await diagnosticsIn(legacy(body))).toEqual(["a.slide:6:1 absorbed-heading", "a.slide:9:1 absorbed-bullet"]);
  expect(await diagnosticsIn(talkWithBody("List:\n- a\n## Next"))).toEqual([]);
});

describe("indented-command", () => {
  test.each([
    [talkWithBody("- a\n  .pause\n- b"), "6:3"],
    [talkWithBody("- a\n\n  .image x.png\n- b"), "7:3"],
    [talkWithBody(" .toc"), "5:2"],
    [legacy("- a\n  .pause\n- b"), "6:3"],
  ])("is reported in %j", async (text, position) => {
    expect(await diagnosticsIn(text)).toEqual([`a.slide:${position} indented-command`]);
  });

  test.each([
    talkWithBody("- a\n.pause\n  - b"),
    talkWithBody("    .pause"),
    talkWithBody("- a\n  ```\n  .pause\n  ```"),
    talkWithBody("- a `b\n  .code c`"),
    talkWithBody("- the\n  .end of it\n  .gitignore"),
    legacy("  .pause"),
  ])("is not reported in %j", async (text) => {
    expect(await diagnosticsIn(text)).toEqual([]);
  });
});

test("missing-alt accepts a text that is explicitly empty", async () => {
  const body = '.image a.png\n.image a.png "A"\n.image a.png ""\n\n![](a.png) ![A](a.png) ![](a.png){alt=""}';
  const { found } = await check({ "a.slide": talkWithBody(`${body}\n\n<img src=a.png> <img src=a.png alt="">`) }, [
    checkMissingAlt,
  ]);
  expect(found).toEqual(["a.slide:5:1 missing-alt", "a.slide:9:1 missing-alt", "a.slide:11:1 missing-alt"]);
});

test("any text is checked, and each diagnostic lies within it", async () => {
  const folder = createTempFolder({ "a.go": "x // HLx\n" });
  const pieces = `# T|## S {#a}|* S|- a|  .pause|.code a.go HLy|.image %|.background |[a](#|[[|]]|)|<a href="|<img src=x |id=a>|"|😀|\`\`\`go {9}|\`\`\`|: |> |{#a}|$\\x$|[^a]|[^a]: |.include a.slide|---|css: x|//[|\r|\t`;
  const text = fc.array(fc.constantFrom(...pieces.split("|"), ...Array(12).fill("\n")), { maxLength: 40, size: "max" });
  const property = async (parts) => {
    writeFiles(folder, { "a.slide": parts.join("") });
    const lines = parts.join("").split(/\r\n?|\n/);
    for (const { range, code } of await checkDocument("a.slide", await openSite(folder), [
      ...standardRules,
      checkMissingAlt,
    ])) {
      expect(code).not.toBe("unreadable-file");
      for (const { line, column } of [range.start, range.end]) expect(column).toBeLessThan(lines[line - 1].length + 2);
    }
  };
  await fc.assert(fc.asyncProperty(text, property), { seed: 6, numRuns: 300 });
});

test.each([
  ["- one\n  : aside", ["a.slide:6:1 shown-note"]],
  [":aside to self", ["a.slide:5:1 shown-note"]],
  [":smile: and\n::name\n: a real note", []],
  ["```go\nopen", ["a.slide:5:1 unclosed-block"]],
  ["<!-- open", ["a.slide:5:1 unclosed-block"]],
  ["> ```\n> draft: true\n> ```\n\n<!-- closed -->", []],
])("%j gives %j", async (body, found) => {
  expect(await diagnosticsIn(talkWithBody(body))).toEqual(found);
});

test("a draft that is marked outside the settings is found", async () => {
  expect(await diagnosticsIn("// Copyright\n---\ndraft: true\n---\n# T\n")).toContain("a.slide:3:1 bad-setting");
  expect(await diagnosticsIn("# T\nDraft: true\n\n## S\n")).toEqual(["a.slide:2:1 bad-setting"]);
  expect(await diagnosticsIn("---\ndraft: true\n---\n# T\n")).toEqual([]);
});

test("a key that became a setting is the author's own on the page, and only check warns of its value", async () => {
  expect(await diagnosticsIn(`---\ngrow: slowly\n---\n${talkWithBody("Text")}`)).toEqual([
    "a.slide:2:1 ignored-setting",
  ]);
  expect(await diagnosticsIn(`---\ngrow: false\n---\n${talkWithBody("Text")}`)).toEqual([]);
});

test("a long document's findings are in the files that it includes, and in its title block", async () => {
  const book = '%%%\ntitle = "T"\nipr = "none"\n  tocDepth = "deep"\n%%%\n# A {#a}\n{{ch/b.md}}\n[x](gone.md)\n';
  const { found } = await check({
    "a.md": book,
    "ch/b.md": "\n$\\nope$\n\n![x](p.png) [y](gone.md)\n",
    "ch/p.png": "",
  });
  expect(found.sort()).toEqual([
    "a.md:4:3 ignored-setting",
    "a.md:8:1 broken-link",
    "ch/b.md:2:1 bad-formula",
    "ch/b.md:4:13 broken-link",
  ]);
});
