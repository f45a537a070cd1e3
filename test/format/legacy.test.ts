import { describe, expect, test } from "vitest";
import { legacyToMarkdown } from "../../server/format/legacy/to-markdown.ts";

async function convertBody(text, file = "a.article") {
  const converted = await legacyToMarkdown(`T\nSummary: s\n\n* S\n\n${text}\n`, file);
  return converted.slice("# T\nSummary: s\n\n## S\n\n".length, -1);
}
const testPairs = (rows, file) =>
  test.each(rows)("%j", async (before, after = before) => expect(await convertBody(before, file)).toBe(after));

describe("fonts and links", () =>
  testPairs([
    ["*two*words* _snake__case_ `a`b`", "**two words** _snake_case_ `a b`"],
    ["`a``b`", "``a`b``"],
    ["字_斜_字", "字*斜*字"],
    ["__padded_", "<em> padded</em>"],
    ["[[https://a.test/x][a *b*]] [[https://a.test]]", "[a **b**](https://a.test/x) [a.test](https://a.test)"],
    ["[[https://a.test][https://a.test]]", "<https://a.test>"],
    ["[[u_(v)][a]] [[u)][b]] wow![[u][c]]", "[a](u_(v)) [b](u\\)) wow\\![c](u)"],
  ]));

describe("a quiz keeps its marks", () =>
  testPairs([[".poll\n- [ ] a\n- [x] *b*", ".poll\n- [ ] a\n- [x] **b**"]], "a.slide"));

describe("no needless backslash", () =>
  testPairs([
    ["snake_case, 2 * 3, a[i], x < y, R&D, C:\\go, $5 or $10, ~/go, #42, a | b"],
    ["https://a.test/a_b_c?x=1&y=2"],
    ["a *pointer and (#12)"],
  ]));

describe("a backslash for what would be markup", () =>
  testPairs([
    ["*two words* and a_b", "\\*two words\\* and a_b"],
    ["List<T> &amp; [a](b)", "List\\<T> \\&amp; \\[a\\](b)"],
    ["$x$ H~2~O 2^10^", "\\$x\\$ H\\~2\\~O 2\\^10\\^"],
    ["see (#s) and <1>", "see \\(#s) and \\<1>"],
    ["1. one\n- two\n> three\n---", "1\\. one\n\\- two\n\\> three\n\\---"],
    ["// text\n\\.code\n...and", "\\// text\n\\.code\n\\...and"],
    [".image a.png\n\nFigure: text", ".image a.png\n\nFigure\\: text"],
    ["- {.c}\n- a", "- \\{.c}\n- a"],
    ["- a\n  - |", "- a\n  - \\|"],
    ["- A> a\n- (@) b", "- A\\> a\n- \\(@) b"],
    ["a\\(#s)", "a\\\\\\(#s)"],
    ["** The *p* {#x}", "### The \\*p\\* \\{#x}"],
  ]));

describe("blocks", () =>
  testPairs([
    ["- a\n   more\n\t- b\n- c", "- a\n  more\n  - b\n- c"],
    ["- a\n\n- b"],
    ["- a\n- b\n\n- c", "- a\n- b\n\n+ c"],
    ["  a\n\n    b", "\ta\n\n\t  b"],
    ["- a\n\n\tcode", "- a\n\n```\ncode\n```"],
    ["- a\n\n\t# code", "- a\n\n ```\n # code\n ```"],
    ["- a\n.image a.png", "- a\n\n.image a.png"],
    ["a\n# why\nb\n\n: *note*\n\n.code missing.go /a/", "a\n// why\nb\n\n: *note*\n\n.code missing.go /a/"],
  ]));

describe("line ends on a slide", () =>
  testPairs(
    [
      ["a\nb", "a\\\nb"],
      ["https://a.test\nb", "https://a.test \\\nb"],
      ["a\n\u3000\nb", "a\n\nb"],
    ],
    "a.slide",
  ));

describe("the header", () => {
  test.each([
    [
      "T<U>\nSub *b*\n2 Jan 2006\n\nAda *P*\n\n* A\n\nOne _b_\ntwo\n",
      "# T<U>\nSub \\*b\\*\n2 Jan 2006\nSummary: One _b_ two\n\nAda *P*\n\n## A\n\nOne _b_\ntwo\n",
    ],
    ["# why\n\nT\nSub\n\n* A\n", "# T\n// why\nSub\n\n## A\n"],
    ["+++\ntitle = 'T' # why\n+++\n\n* A\n\nb\n", "+++\nsummary = \"b\"\ntitle = 'T' # why\n+++\n\n## A\n\nb\n"],
    ["# T  \r\n\r\n\r\n## A", "# T  \r\n\r\n\r\n## A"],
  ])("%j", async (before, after) => expect(await legacyToMarkdown(before, "a.article")).toBe(after));
});

test("a talk that shows its own source is rejected at that line", async () => {
  await expect(legacyToMarkdown("T\n\n* A\n\n.code a.slide /^\\* A/\n", "a.slide")).rejects.toMatchObject({
    line: 5,
    message: "The source that this line quotes would change.",
  });
});

test("a visible difference is rejected, and both versions are quoted", async () => {
  await expect(legacyToMarkdown("---\ntitle: a *b* c\n---\n\n* A\n", "a.slide")).rejects.toThrow(
    'The title "a *b* c" would become the title "a <em>b</em> c".',
  );
});
