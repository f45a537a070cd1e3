import { expect, test } from "vitest";
import { markdown, parseWith, plain } from "../parse/support.ts";
import { startApp } from "../support/app.ts";

test.each([
  ["# T\n\nAda\n\n##\n\n* a\n\n* b\n\n* c", "markdown"],
  ["# T\n\n##\n\nText\n\n* a\n\n* b", "markdown"],
  ["# licence\n##\nT\n\n* A\n\n* B", "legacy"],
  ["T\u2028* a\n\n## A", "markdown"],
  ["# T\u2029Ada\n\n* a", "markdown"],
])("%j has %s syntax", async (text, syntax) => expect((await parseWith(text)).syntax).toBe(syntax));

test("a line end within Chinese or Japanese is no space", async () => {
  expect(await markdown("字，\n*粗*\nです\nand\n한\n글")).toBe("<p>字，<em>粗</em>です\nand\n한\n글</p>");
  expect(await plain("```\n字\n字\n```")).toBe("<pre>字\n字</pre>");
});

test("the title of a .md file has the anchor that GitHub gives it", async () => {
  const text = "# My tool\n\n## My tool\n\n[Up](#my-tool)";
  const { get } = await startApp({ "a.md": text, "b/README.md": text });
  for (const path of ["/a.md", "/a.md?view=slides", "/b/"]) {
    expect((await get(path)).text.match(/(?<= id=")my-[^"]*/g), path).toEqual(["my-tool", "my-tool-1"]);
  }
});
