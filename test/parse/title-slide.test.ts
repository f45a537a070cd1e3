import { expect, test } from "vitest";
import { plainText } from "../../server/index.ts";
import { parseWith } from "./support.ts";

test.each([
  ["- one\n- two", "list"],
  ["> Said", "quote"],
  ["![](a.png)", "paragraph"],
  ["| a |\n| - |", "table"],
  [".image a.png", "figure"],
])("%j after the authors is content of the title slide", async (text, type) => {
  const deck = await parseWith(`# T\n\nAda\n\n${text}\n\n## S\n`);
  expect([deck.header.authors.map(plainText), deck.children[0].type]).toEqual([["Ada"], type]);
});

test("authors may follow the title slide's background, and a sentence there stays text", async () => {
  const deck = await parseWith("# T\n\n.background a.png\n\nAda\n\n## S\n");
  expect([deck.background, deck.header.authors.map(plainText)]).toEqual(["a.png", ["Ada"]]);
  const other = await parseWith("# T\n\n.background a.png\n\nThis is no name at all.\n\n## S\n");
  expect([other.header.authors, other.children[0].type]).toEqual([[], "paragraph"]);
});
