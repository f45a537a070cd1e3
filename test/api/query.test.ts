import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { plainText, query } from "../../server/index.ts";
import { createTempFolder } from "../support/folder.ts";
import { queryFiles } from "../support/query-files.ts";

describe("query()", () => {
  test.each([
    [["talks", "go.slide", "Intro", "More"]],
    [["talks", "go", "intro", "more"]],
    [["talks", "Go Tour", "#more"]],
    [[1, 1, 1, 1]],
  ])("descends by %j", async (selectors) => {
    const { type, deck, section } = await query(createTempFolder(queryFiles), selectors);
    expect([type, deck.file, plainText(section)]).toEqual(["section", "talks/go.slide", "More\n\nmore"]);
  });

  test("can also return a folder or a document", async () => {
    const root = createTempFolder(queryFiles);
    expect(await query(root)).toEqual({
      type: "folder",
      path: "",
      entries: [{ name: "talks", kind: "folder", title: "talks" }],
    });
    expect(await query(root, ["talks", ""])).toMatchObject({ type: "document", deck: { file: "talks/README.md" } });
    await expect(query(root, [".."])).rejects.toMatchObject({ name: "QueryMiss", names: ["talks"] });
  });

  test("reads nothing outside the root, which can be widened", async () => {
    const root = createTempFolder(queryFiles);
    const path = join(root, "talks/go.slide");
    expect((await query(path)).deck.diagnostics).toMatchObject([{ code: "forbidden-file" }]);
    expect((await query(path, [], { root })).deck).toMatchObject({ diagnostics: [], settings: { smart: true } });
    await expect(query(path, [], { root: createTempFolder() })).rejects.toThrow("lies outside");
  });
});
