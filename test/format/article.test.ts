import { expect, test } from "vitest";
import { articleToMd } from "../../server/format/article/to-md.ts";

const files = { "a.go": "package a\n\nfunc f() {\n\tg() // HLg\n}\n\n}\n", "a.html": "<b>x</b>\n" };
const toMd = (text) => articleToMd(text, "a.article", "a.md", (path) => files[path]);

async function convertBody(text) {
  const { text: page, warnings } = await toMd(`# T\n\n## S\n\n${text}\n`);
  return [
    page.slice(page.indexOf("## S") + "## S\n\n".length, -1),
    ...warnings.map(({ line, message }) => `${line}: ${message}`),
  ];
}

test("the header moves into the settings, which keep their comments", async () => {
  const article =
    "---\n# why\nlang: de\n---\nT: one\nSub\n2 Jan 2006\nTags: a, b\nOldURL: /t\n\nAda\nada@a.test\n\n* S\n\nFirst *b*\n";
  const settings = [
    "# why",
    "lang: de",
    'title: "T: one"',
    "subtitle: Sub",
    "date: 2 Jan 2006",
    "by:",
    "  - |-",
    "    Ada",
    "    ada@a.test",
    "tags: [a, b]",
    "summary: First **b**",
    "oldurl:",
    "  - /t",
  ];
  expect(await toMd(article)).toEqual({
    text: `---\n${settings.join("\n")}\n---\n\n## S\n\nFirst **b**\n`,
    warnings: [],
  });
});

test("TOML settings become YAML", async () => {
  expect((await toMd('+++\nfooter = "#1" # why\n+++\n# T\n')).text).toBe('---\n# why\n\nfooter: "#1"\ntitle: T\n---\n');
});

test.each([
  ['.image a.png 100 _ "A [b]"\n.caption The _c_', "![A \\[b\\]](a.png){height=100}\nFigure: The _c_"],
  [".link https://a.test Go *on*", "[Go **on**](https://a.test)"],
  [".iframe u 100 200", '{{video "u" 200 100}}'],
  [".video a.mp4 video/mp4", '<div class="video"><video controls><source src="a.mp4" type="video/mp4"></video></div>'],
  [".html a.html\n\n`{{x}}`", '{{raw (file "a.html")}}\n\n`{{"{{"}}x}}`'],
  [".play -numbers a.go /^func/,/^}/ HLg", '{{play "a.go" "/^func/" "/^}/" "HLg" 1}}'],
  [".code a.go 3,4", '{{code "a.go" `/^func f\\(\\) \\{/` `/^\\tg\\(\\)/`}}'],
  [".code missing.go /a/,$", '{{code "missing.go" "/a/" "$"}}'],
  ["# List<T>", "## List\\<T>"],
  ['- a\n// a "b"\n- c\n\nd', '- a\n- c\n\n[//]: # "a \\"b\\""\n\nd'],
])("%j", async (before, after) => expect(await convertBody(before)).toEqual([after]));

test.each([
  ["a\n: note\nb", 'a\n\n[//]: # "Note: note"\n\nb', "6: A .md file has no notes, so this was made a comment."],
  [".toc", '[//]: # ".toc"', "5: A .md file has no .toc, so it was made a comment."],
  [
    ".code -numbers a.go 7",
    '[//]: # ".code -numbers a.go 7"\n\n```go\n}\n```',
    "5: No call picks these lines, so they were copied in.",
  ],
  [".code -edit a.go", '[//]: # ".code -edit a.go"\n\n{{code "a.go"}}', "5: A .md file has no -edit."],
  [".play -input a.go a.go", '[//]: # ".play -input a.go a.go"\n\n{{play "a.go"}}', "5: A .md file has no -input."],
])("%j is reported", async (before, ...after) => expect(await convertBody(before)).toEqual(after));

test("a warning has the line of the legacy original", async () => {
  expect((await toMd("T\n\n* S\ntext\n.toc\n")).warnings).toMatchObject([{ line: 5 }]);
});

test("invalid settings are rejected", async () => {
  await expect(toMd("---\na: [\n---\n# T\n")).rejects.toThrow("not valid YAML");
});
