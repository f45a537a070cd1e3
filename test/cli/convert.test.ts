import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

const [legacy, markdown] = ["Té\n\n* A\n\n*b*\n", "# Té\nSummary: **b**\n\n## A\n\n**b**\n"];
const marpDeck = "---\nmarp: true\ntheme: gaia\n---\n# T\n";

function createProject(files) {
  const cwd = createTempFolder(files);
  const convert = (...args) => runPresent(["convert", ...args], { cwd });
  return { cwd, convert, readText: (name, encoding = "utf8") => readFileSync(join(cwd, name), encoding) };
}

test("prints the result and writes nothing", async () => {
  const { cwd, convert, readText } = createProject({ "a.slide": legacy, "b.md": "# T\n\n---\n\n## A\n" });
  expect(await convert("a.slide")).toEqual({ status: 0, stdout: markdown, stderr: "" });
  expect((await convert("b.md")).stdout).toBe(readText("b.md"));
  expect((await convert("-from", "reveal", "b.md")).stdout).toBe("---\nclosing: false\n---\n\n# T\n\n## A\n");
  expect([readText("a.slide"), readdirSync(cwd)]).toEqual([legacy, ["a.slide", "b.md"]]);
});

test("-w replaces legacy files in their own encoding, and touches no Markdown", async () => {
  const { cwd, convert, readText } = createProject({
    "a.slide": Buffer.from(legacy, "latin1"),
    "b.slide": "# T \r\n\r\n\r\n",
  });
  const { ino, mtimeMs } = statSync(join(cwd, "b.slide"));
  expect(await convert("-w", ".")).toEqual({ status: 0, stdout: "Converted a.slide\n", stderr: "" });
  expect(readText("a.slide", "latin1")).toBe(markdown);
  expect(statSync(join(cwd, "b.slide"))).toMatchObject({ ino, mtimeMs });
});

test("a Marp deck is converted to a new file beside it, which is never overwritten", async () => {
  const { convert, readText } = createProject({ "a.md": marpDeck });
  expect(await convert("-w", "a.md")).toEqual({
    status: 1,
    stdout: "Wrote a.slide\n",
    stderr: expect.stringMatching(
      /^Now move a\.md away.*\na\.md:3: The deck.s theme and styles are not carried over.*\n$/,
    ),
  });
  expect([readText("a.md"), readText("a.slide")]).toEqual([marpDeck, "---\nclosing: false\n---\n\n# T\n"]);
  expect(await convert("-w", "a.md")).toEqual({
    status: 1,
    stdout: "",
    stderr: "a.md: a.slide is there already, and is never overwritten.\n",
  });
});

test("-to md converts the articles of a folder, and overwrites nothing", async () => {
  const { convert, readText } = createProject({
    "a.article": legacy,
    "b.article": legacy,
    "b.md": "mine",
    "c.slide": legacy,
  });
  expect(await convert("-to", "md", "-w", ".")).toMatchObject({ status: 1, stdout: "Wrote a.md\n" });
  expect(readText("a.md")).toBe('---\ntitle: Té\nsummary: "**b**"\n---\n\n## A\n\n**b**\n');
  expect(["a.article", "b.md", "c.slide"].map((name) => readText(name))).toEqual([legacy, "mine", legacy]);
});

test("a file is not converted if another document quotes its source", async () => {
  const { convert, readText } = createProject({
    "a.slide": legacy,
    "b.slide": "# T\n\n## A\n\n.code a.slide /^\\* A/\n",
  });
  expect(await convert("-w", ".")).toEqual({
    status: 1,
    stdout: "",
    stderr: "a.slide:1: The source that b.slide:5 quotes would change. The file is left as it is.\n",
  });
  expect(readText("a.slide")).toBe(legacy);
});

test.each(
  [
    [],
    ["-to", "md", "a.slide"],
    ["-from", "marp", "a.slide"],
    ["-to", "html", "."],
    ["-to", "md", "-from", "marp", "."],
  ].map((args) => [args]),
)("%j is a usage error", async (args) =>
  expect(await createProject({ "a.slide": legacy }).convert(...args)).toMatchObject({ status: 2, stdout: "" }),
);
