import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

const [unformatted, formatted] = ["# Té “a”\n\n\n## A \nb", "# Té “a”\n\n## A\n\nb\n"];

function createProject(files) {
  const cwd = createTempFolder(files);
  return {
    cwd,
    fmt: (...args) => runPresent(["fmt", ...args], { cwd }),
    readBytes: (name) => readFileSync(join(cwd, name)),
  };
}

test("prints the result, or with -check the first line to change, and writes nothing", async () => {
  const { fmt, readBytes } = createProject({ "a.slide": unformatted, "b.slide": formatted });
  expect(await fmt("a.slide")).toEqual({ status: 0, stdout: formatted, stderr: "" });
  expect(await fmt("-check", ".")).toEqual({
    status: 1,
    stdout: "",
    stderr: "a.slide:3: Not formatted. Run present fmt -w.\n",
  });
  expect(await fmt("-check", "b.slide")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readBytes("a.slide").toString()).toBe(unformatted);
});

test("-w rewrites only the files that change, keeps their encoding, and continues after a refused file", async () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const windows1252 = (text) => Buffer.from(text.replace("“", "\x93").replace("”", "\x94"), "latin1");
  const binary = `${unformatted}\n${"text ".repeat(20)}\0`;
  const { cwd, fmt, readBytes } = createProject({
    "a.slide": binary,
    "b.slide": formatted,
    "c.md": utf16(unformatted),
    "d.article": windows1252(unformatted),
  });
  chmodSync(join(cwd, "c.md"), 0o640);
  const { ino, mtimeMs } = statSync(join(cwd, "b.slide"));

  expect(await fmt("-w", ".")).toEqual({
    status: 1,
    stdout: "Formatted c.md\nFormatted d.article\n",
    stderr: "a.slide:6: There is a zero byte here, so this is not a text file. The file is left as it is.\n",
  });
  expect(["a.slide", "c.md", "d.article"].map(readBytes)).toEqual([
    Buffer.from(binary),
    utf16(formatted),
    windows1252(formatted),
  ]);
  expect(statSync(join(cwd, "b.slide"))).toMatchObject({ ino, mtimeMs });
  expect(statSync(join(cwd, "c.md")).mode & 0o777).toBe(0o640);
  expect(readdirSync(cwd)).toHaveLength(4);
});

test.each([[], ["missing.slide"], ["-w", "-check", "."]].map((args) => [args]))("%j is a usage error", async (args) => {
  expect(await createProject().fmt(...args)).toMatchObject({ status: 2, stdout: "" });
});
