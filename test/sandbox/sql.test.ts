import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isMissing } from "../support/programs.ts";
import { megabyte, publicFolderWith, readToEnd, runIn, sandboxWith } from "./support.ts";

const sql = (body, files = {}) => ({
  lang: "sql",
  name: "q.sql",
  body,
  attachments: Object.entries(files).map(([name, text]) => ({ name, base64: Buffer.from(text).toString("base64") })),
});
const endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";

for (const backend of ["bubblewrap", "wasm", "none"]) {
  describe.skipIf(backend === "bubblewrap" && isMissing("bwrap"))(`SQL under ${backend}`, () => {
    test("gets its files in order, and reaches none of the machine's", async () => {
      const folder = publicFolderWith();
      const files = { "z/t.csv": "a\n1\n", "a.sql": "UPDATE t SET a = 2" };
      const program = sql(`SELECT a FROM t;\nVACUUM INTO '${join(folder, "copy.db")}'`, files);
      expect(await runIn(sandboxWith(backend), program)).toMatchObject({
        stdout: "| a |\n|--:|\n| 2 |\n(1 row)\n\n",
        stderr: expect.stringMatching(/^q\.sql:2:1: unable to open database/),
        end: { outcome: "exited", status: 1 },
      });
      expect(readdirSync(folder)).toEqual([]);
    });

    test("an endless query can be killed", async () => {
      const run = sandboxWith(backend).run(sql(`SELECT 1; ${endless} SELECT max(i) FROM n`));
      const { end } = await readToEnd(run, ({ kind }) => kind === "stdout" && run.kill());
      expect(end.outcome).toBe("killed");
    });

    // An unconfined program has no memory limit.
    if (backend !== "none")
      test("a query stops at the memory limit", async () => {
        const sandbox = sandboxWith(backend, { limits: { memoryBytes: 200 * megabyte } });
        const { stdout, end } = await runIn(sandbox, sql("SELECT 1; SELECT length(zeroblob(4e8) || 1)"));
        expect([stdout, end.limit]).toEqual([expect.stringContaining("(1 row)"), "memory"]);
      });
  });
}
