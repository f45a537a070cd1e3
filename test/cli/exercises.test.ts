import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { docsPage } from "../docs/support.ts";
import { exerciseFiles, exerciseLines, workshopOf } from "../support/exercises.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

test("record proves the manual's exercise, and check finds nothing in it", async () => {
  const { files, commands } = docsPage("reference/exercises.md");
  const cwd = createTempFolder(files);
  const [[command, stdout]] = commands;
  expect(await runPresent(command.split(" ").slice(1), { cwd })).toMatchObject({ status: 0, stdout });
  expect(existsSync(join(cwd, "workshop.slide.recording"))).toBe(false);
  expect((await runPresent(["check", "."], { cwd })).status).toBe(0);
});

test("record ends with 1 when a solution fails or a starter passes", async () => {
  const swapped = { "sum.solution.js": exerciseFiles["sum.js"], "late.sql": exerciseFiles["late.solution.sql"] };
  const cwd = createTempFolder({ ...exerciseFiles, ...swapped, "t.slide": workshopOf("js", "sql") });
  const { status, stderr } = await runPresent(["record", "-sandbox", "wasm", "t.slide"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toBe(`t.slide:5: sum.js is not proved: its solution sum.solution.js fails the tests
  ✖ lists › adds
    Expected: [3]
    Got: [0]
t.slide:9: late.sql is not proved: the starter already passes late.test.sql
`);
});

test("fmt and convert keep an exercise, and what cannot hold one says so", async () => {
  const files = { ...exerciseFiles, "t.slide": `T\n\n* Sum\n\n${exerciseLines.js}\n`, "a.article": workshopOf("js") };
  const cwd = createTempFolder({ ...files, "s.slide": workshopOf("js", "sh") });
  const run = (...words) => runPresent(words, { cwd });
  for (const command of ["fmt", "convert"]) expect((await run(command, "t.slide")).stdout).toContain(exerciseLines.js);
  const article = await run("convert", "-to", "md", "a.article");
  expect(article.stdout).toContain("return 0;");
  expect(article.stderr).toContain("only its starter");
  expect((await run("export", "-o", "s.pptx", "s.slide")).stderr).toContain(
    "Line 5: PowerPoint shows only the starter",
  );
  expect((await run("export", "-o", "s.html", "s.slide")).stderr).toContain("greet.sh cannot be run or checked there");
  expect(readFileSync(join(cwd, "s.html"), "utf8")).toContain('data-exercise="sum.js"');
});
