import { describe, expect, test } from "vitest";
import { plainText } from "../../server/index.ts";
import { createTempFolder } from "../support/folder.ts";
import { queryFiles } from "../support/query-files.ts";
import { runPresent } from "../support/server.ts";

describe("present query", () => {
  const run = (...args) => runPresent(["query", ...args], { cwd: createTempFolder(queryFiles) });

  test("prints text, HTML or JSON", async () => {
    expect(await run(".", "talks", "go", "Intro", "")).toEqual({ status: 0, stdout: "It’s\n\nFoot\n", stderr: "" });
    expect((await run("talks/part.slide", "1", "--as", "html")).stdout).toContain('<h2 id="included">Included</h2>');
    const { stdout } = await run("talks/part.slide", "Included", "--as=json");
    expect(plainText(JSON.parse(stdout).notes[0])).toBe("secret3");
    expect((await run("talks/part.slide", "-as", "json", "-notes=false")).stdout).not.toContain("secret");
  });

  test("reports an error in one line", async () => {
    const stderr = 'present: part.slide has no "End". It has: "Included".\n';
    expect(await run("talks/part.slide", "End")).toEqual({ status: 1, stdout: "", stderr });
    expect(await run("none.slide")).toMatchObject({
      status: 2,
      stderr: "present: There is no folder or file none.slide\n",
    });
    expect((await run()).status).toBe(2);
  });
});
