import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { parseDocument, parseHead } from "../../server/parse/document.ts";
import { passes } from "../../server/parse/passes.ts";

test("each pass is in the file that has its name", async () => {
  const files = readdirSync(new URL("../../server/parse/passes", import.meta.url));
  expect(files.toSorted()).toEqual(passes.map(({ name }) => `${name}.ts`).toSorted());
  for (const { name, run } of passes) {
    expect(Object.values(await import(`../../server/parse/passes/${name}.ts`))).toEqual([run]);
  }
});

test.each([
  ["a.slide", "# T\nSub\nTags: a\n\nAda\n\n## S\n\n.code a.go\n"],
  ["a.article", "T\n2 Jan 2006\n\n* S\n\nFirst\n\n.code a.go\n"],
  ["a.md", '---\ntemplate: true\n---\n## T\n\n{{code "a.go"}}\n'],
])("the header passes find the header of %s without reading other files", async (file, text) => {
  const paths = [];
  const read = (path) => void paths.push(path);
  const { header } = await parseHead(text, { file, read });
  expect([header.title[0].value, paths]).toEqual(["T", []]);
  expect((await parseDocument(text, { file, read })).header).toEqual(header);
  expect(paths).toEqual(["a.go"]);
});
