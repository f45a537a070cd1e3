import { expect, test } from "vitest";
import { markdown, plain } from "../parse/support.ts";
import { startApp } from "../support/app.ts";

test("a line break within Chinese or Japanese text does not become a space", async () => {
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
